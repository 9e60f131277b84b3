using Akin.Spotting;

namespace Akin.Benchmarks;

/// <summary>What the prefilter costs in mean average precision, with the 44 pages in one index.</summary>
internal static class PrefilterLoss
{
    public static void Print(bool fast)
    {
        using var library = new Library(fast: fast);
        ILookup<string, Region> printings = Library.Read("words.tsv").ToLookup(word => word.Text, word => word.Region);
        foreach (bool exhaustively in (bool[])[false, true])
        {
            double mean = Library.Read("queries.tsv").Average(query =>
            {
                bool IsOther(Region place) => !place.IsSamePlace(query.Region);
                SpotResult found = library.Index.Spot(Query.At(query.Region), new() { Top = 100, IsExhaustive = exhaustively });
                return Library.AveragePrecision(
                    found.Hits.Select(hit => hit.Region).Where(IsOther), [.. printings[query.Text].Where(IsOther)]);
            });
            Console.WriteLine($"{(exhaustively ? "Exhaustive" : "Behind the prefilter")}: mAP {100 * mean:F2}");
        }
    }
}
