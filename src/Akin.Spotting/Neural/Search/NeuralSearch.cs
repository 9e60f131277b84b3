using System.Text;
using Akin.Imaging;

namespace Akin.Spotting.Neural;

/// <summary>Answers one query on the engine's pages, and gives the verdicts.</summary>
internal sealed class NeuralSearch(NeuralPages pages, SpotOptions options, BatchOptions batch)
{
    // Distances are in units of this.
    private const double Threshold = 1;

    // Query expansion may lift a hit from so far down.
    private const int SpareHits = 30;

    private Detection[] Right => field ??= [.. options.Right.Select(pages.TextAt).OfType<Detection>()];

    private Detection[] Wrong => field ??= [.. options.Wrong.Select(pages.TextAt).OfType<Detection>()];

    private int Wanted => int.CreateSaturating((long)options.Top + Wrong.Length);

    public EngineResult Typed(EngineQuery.Typed typed)
    {
        (string text, bool anyCase) = typed;
        var query = new TypedQuery(text, anyCase);
        Rune[] alphabet = pages.Encoder.Alphabet;
        string[] unknown =
        [
            .. Spelling.Letters(text).Distinct().Where(letter => !LineSymbols.Of(letter).All(symbol =>
                Array.Exists(alphabet, known => known == symbol || (anyCase && Rune.ToUpperInvariant(known) == Rune.ToUpperInvariant(symbol))))),
        ];
        return Judge(query, query.Find(pages, Wanted, batch)) with { Warnings = Spelling.WarnOfUntaught(unknown) };
    }

    public EngineResult? At(Region place) => pages.TextAt(place) is { } example
        ? ByExample(new ExampleQuery(example) { IsExhaustive = options.IsExhaustive }, example) with { Example = example.Line.Locate(example.Span) }
        : null;

    public EngineResult? FromImage(GreyImage crop) =>
        CropExample.Of(crop, pages.Encoder) is { } example ? ByExample(new ExampleQuery(example.Line, example.Span), null) : null;

    private EngineResult ByExample(ExampleQuery query, Detection? example)
    {
        List<Detection> best = [.. query.Find(pages, Wanted, batch).Take(int.CreateSaturating((long)Wanted + SpareHits))];
        return Judge(query, QueryExpansion.Apply(best, example, batch));
    }

    /// <summary>A reader's marks overrule the threshold.</summary>
    private EngineResult Judge(IWordQuery query, List<Detection> detections)
    {
        if (Right.Length + Wrong.Length > 0)
        {
            detections = RelevanceFeedback.Apply(pages, query, [.. detections.Take(Wanted)], Right, Wrong, batch);
        }

        double Distance(Detection found) => Array.Exists(Right, found.Overlaps) ? Math.Min(found.Distance, Threshold) : found.Distance;
        Hit ToHit(Detection found) => new(found.Line.Locate(found.Span), Math.Round(Distance(found), 4), Distance(found) <= Threshold);
        IEnumerable<Detection> allowed = detections.Where(found => !Array.Exists(Wrong, found.Overlaps));
        return new EngineResult([.. allowed.OrderBy(Distance).Take(options.Top).Select(ToHit)], Threshold);
    }
}
