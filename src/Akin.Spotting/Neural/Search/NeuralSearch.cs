using System.Text;
using Akin.Imaging;

namespace Akin.Spotting.Neural;

/// <summary>Answers one query on the engine's pages, and gives the verdicts.</summary>
internal sealed class NeuralSearch(NeuralPages pages, SpotOptions options, BatchOptions batch)
{
    // Distances are in units of this.
    private const double Threshold = 1;

    // Of a reported distance.
    private const int Decimals = 4;

    private Detection[] Right => field ??= [.. options.Right.Select(pages.TextAt).OfType<Detection>()];

    private Detection[] Wrong => field ??= [.. options.Wrong.Select(pages.TextAt).OfType<Detection>()];

    private int Wanted => int.CreateSaturating((long)options.Top + Wrong.Length);

    public EngineResult Typed(EngineQuery.Typed typed)
    {
        (string text, bool anyCase) = typed;
        var query = new TypedQuery(text, anyCase);
        Rune[] alphabet = pages.Encoder.Alphabet;
        bool IsKnown(Rune symbol) =>
            Array.Exists(alphabet, known => known == symbol || (anyCase && LetterPattern.IsSameLetter(known, symbol)));
        IEnumerable<string> unknown = Spelling.Letters(text).Distinct().Where(letter => !LineSymbols.Of(letter).All(IsKnown));
        return Answer(query) with { Warnings = Spelling.WarnOfUntaught(unknown) };
    }

    public EngineResult? At(Region place)
    {
        if (pages.ExampleAt(place, batch) is not var (example, isOneWord))
        {
            return null;
        }

        var query = new ExampleQuery(example, isOneWord) { IsExhaustive = options.IsExhaustive };
        return Answer(query) with { Example = example.Line.Locate(example.Span) };
    }

    public EngineResult? FromImage(GreyImage crop) => CropExample.Of(crop, pages.Encoder) is { } example
        ? Answer(new ExampleQuery(example.Line, example.Span, pages.Model?.Checksum))
        : null;

    /// <summary>A reader's marks overrule the threshold.</summary>
    private EngineResult Answer(IWordQuery query)
    {
        List<Detection> detections = query.Find(pages, Wanted, batch);
        if (Right.Length + Wrong.Length > 0)
        {
            detections = RelevanceFeedback.Apply(pages, query, [.. detections.Take(Wanted)], Right, Wrong, batch);
        }

        IEnumerable<Detection> allowed = detections.Where(found => !Array.Exists(Wrong, found.Overlaps));
        return new EngineResult([.. allowed.OrderBy(Distance).Take(options.Top).Select(ToHit)], Threshold);
    }

    private double Distance(Detection found) =>
        Array.Exists(Right, found.Overlaps) ? Math.Min(found.Distance, Threshold) : found.Distance;

    private Hit ToHit(Detection found)
    {
        double distance = Distance(found);
        return new Hit(found.Line.Locate(found.Span), Math.Round(distance, Decimals), distance <= Threshold);
    }
}
