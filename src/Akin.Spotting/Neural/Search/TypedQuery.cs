using System.Text;

namespace Akin.Spotting.Neural;

/// <summary>A typed word or phrase, found by its stochastic edit distance to the letter probabilities.</summary>
internal sealed class TypedQuery : IWordQuery
{
    // The nats that a match of L letters may cost are this factor times L to this power, less 1. A longer word can afford more,
    // as fewer others resemble it. The two were fitted to hits in the books that docs/figures.md names.
    private const double AllowanceFactor = 0.75;
    private const double AllowancePower = 1.19;

    // The bounds of that for each word. The upper one is just under the cost of a letter that is surely another.
    private const double LeastAllowance = 1.4;
    private const double MostAllowance = 8.5;

    // Some candidates are worse ends of the same word, so this many are aligned for each wanted hit, and so many more.
    private const double CandidatesPerHit = 1.3;
    private const int SpareCandidates = 10;

    private readonly double _allowance;

    /// <exception cref="ArgumentException">The text is empty or too long.</exception>
    public TypedQuery(string text, bool anyCase)
    {
        Rune[] symbols = LineSymbols.Of(Spelling.OfQuery(text));
        Pattern = symbols.Length > 0
            ? LetterPattern.Typed(symbols, anyCase)
            : throw new ArgumentException("A typed query needs a letter or a sign that can be seen.");
        double fitted = (AllowanceFactor * Math.Pow(symbols.Length, AllowancePower)) - 1;
        _allowance = Math.Clamp(fitted, LeastAllowance, MostAllowance * (1 + symbols.AsSpan().Count(LineSymbols.Space)));
    }

    public LetterPattern Pattern { get; }

    public List<Detection> Find(NeuralPages pages, int wanted, BatchOptions batch)
    {
        int count = int.CreateSaturating((CandidatesPerHit * wanted) + SpareCandidates);
        List<Candidate> candidates = LetterSearch.Find(pages, Enumerable.Range(0, pages.Count), Pattern, count, batch);
        Detection? Align(Candidate each)
        {
            batch.CancellationToken.ThrowIfCancellationRequested();
            return Detect(pages.Line(each.Page, each.Line), each.End, each.Probability)?.Detection;
        }

        return Detection.Rank(candidates.Select(Align).OfType<Detection>());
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
        double distance = Math.Max(0, -Math.Log(probability)) / _allowance;
        return CtcAlignment.Of(Pattern, line.Frames.Letters, end) is { } alignment
            ? (new Detection(line, alignment.Span, (float)distance), alignment)
            : null;
    }
}
