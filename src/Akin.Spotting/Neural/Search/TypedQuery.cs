using System.Text;

namespace Akin.Spotting.Neural;

/// <summary>A typed word or phrase, found by its stochastic edit distance to the letter probabilities.</summary>
internal sealed class TypedQuery : IWordQuery
{
    // In nats: how much less likely than the best reading a match may be. A longer word can afford more, as fewer resemble it.
    private static readonly double LeastAllowance = Knob.Of("ta", 1);
    private static readonly double AllowancePerLetter = Knob.Of("tb", 0.3f);

    // Alignments may add up to better probability than the best path's. This keeps their order, and the distance above 0.
    private static readonly double Headroom = Knob.Of("head", 3);

    /// <exception cref="ArgumentException">The text is empty or too long.</exception>
    public TypedQuery(string text, bool anyCase)
    {
        Rune[] symbols = LineSymbols.Of(Spelling.OfQuery(text));
        Pattern = symbols.Length > 0
            ? LetterPattern.Typed(symbols, anyCase)
            : throw new ArgumentException("A typed query needs a letter or a sign that can be seen.");
    }

    public LetterPattern Pattern { get; }

    public List<Detection> Find(NeuralPages pages, int wanted, BatchOptions batch)
    {
        // Some candidates are worse ends of the same word.
        List<Candidate> candidates = LetterSearch.Find(pages, Pattern, int.CreateSaturating((1.3 * wanted) + 10), batch);
        return Detection.Rank(candidates.Select(each => Detect(pages.Line(each.Page, each.Line), each.End, each.Probability)?.Detection).OfType<Detection>());
    }

    public float? DistanceAt(Detection place) => AlignAt(place)?.Detection.Distance;

    /// <summary>The best detection that overlaps a place, with the likeliest of its alignments.</summary>
    public (Detection Detection, CtcAlignment Alignment)? AlignAt(Detection place)
    {
        double[] ends = [.. new CtcScanner(Pattern).Scan(place.Line.Frames.Letters)];
        return Enumerable.Range(place.Span.From + 1, ends.Length - place.Span.From - 1)
            .Where(end => LetterSearch.IsPeak(ends, end))
            .Select(end => (End: end, Probability: LetterSearch.SumAround(ends, end))).OrderByDescending(peak => peak.Probability)
            .Select(peak => Detect(place.Line, peak.End, peak.Probability))
            .FirstOrDefault(found => found?.Detection.Overlaps(place) == true);
    }

    private (Detection Detection, CtcAlignment Alignment)? Detect(IndexedLine line, int end, double probability)
    {
        static double Cost(double nats) => Math.Log(1 + Math.Exp(Math.Min(nats + Headroom, 30))) + Math.Max(0, nats + Headroom - 30);
        double distance = Cost(-Math.Log(probability)) / Cost(LeastAllowance + (AllowancePerLetter * Pattern.Length));
        return CtcAlignment.Of(Pattern, line.Frames.Letters, end) is { } alignment
            ? (new Detection(line, alignment.Span, (float)distance), alignment)
            : null;
    }
}
