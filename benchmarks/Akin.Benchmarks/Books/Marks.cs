using Akin.Spotting;

namespace Akin.Benchmarks;

/// <summary>What marking hits gains. A reader marks the four hits round the last match, and only the others are scored.</summary>
internal static class Marks
{
    // The ground truth tells the cases apart.
    private static readonly SpotOptions AsTyped = new() { MatchCase = true };

    public static void Print(bool fast)
    {
        List<(Score Before, Score After)> byExample = [], typed = [];
        foreach (string folder in Library.Books)
        {
            using var library = new Library(folder: Path.Combine(folder, "scans"), fast: fast);
            IReadOnlyList<Transcription> words = Transcription.Read(Path.Combine(folder, "words.tsv"));
            string taught = library.Index.Pages[0];
            library.Index.Teach(words.Where(word => word.Region.Page == taught));
            foreach ((Region example, string text) in Transcription.Read(Path.Combine(folder, "queries.tsv")))
            {
                Region[] printings = [.. words.Where(word => word.Text == text).Select(word => word.Region)];
                byExample.Add(Try(library.Index, Query.At(example), printings, place => !place.IsSamePlace(example)));
                typed.Add(Try(library.Index, Query.Typed(text), printings, place => place.Page != taught));
            }
        }

        foreach ((string kind, List<(Score Before, Score After)> trials) in new[] { ("By example", byExample), ("Typed", typed) })
        {
            string before = Describe(trials.Select(each => each.Before)), after = Describe(trials.Select(each => each.After));
            Console.WriteLine($"{kind}: {before}; marked, {after}");
        }
    }

    private static string Describe(IEnumerable<Score> scores) =>
        $"mAP {100 * scores.Average(score => score.Precision):F1} with {scores.Sum(score => score.Wrong)} wrong verdicts";

    private static (Score, Score) Try(BookIndex book, Query query, Region[] printings, Func<Region, bool> counts)
    {
        Hit[] before = [.. book.Spot(query, AsTyped).Hits.Where(hit => counts(hit.Region))];
        Region[] marked = [.. before.Skip(before.Count(hit => hit.IsMatch) - 2).Take(4).Select(hit => hit.Region)];
        ILookup<bool, Region> marks = marked.ToLookup(place => printings.Any(place.IsSamePlace));
        bool IsOpen(Region place) => counts(place) && !marked.Any(place.IsSamePlace);
        Region[] wanted = [.. printings.Where(IsOpen)];
        Score Judge(IEnumerable<Hit> hits)
        {
            Region[] matches = [.. hits.Where(hit => hit.IsMatch).Select(hit => hit.Region).Where(IsOpen)];
            return new Score(
                wanted.Length == 0 ? null : Library.AveragePrecision(hits.Select(hit => hit.Region).Where(IsOpen), [.. wanted]),
                matches.Length + wanted.Length - (2 * wanted.Count(place => matches.Any(place.IsSamePlace))));
        }

        SpotOptions withMarks = AsTyped with { Right = [.. marks[true]], Wrong = [.. marks[false]] };
        return (Judge(before), Judge(book.Spot(query, withMarks).Hits));
    }

    private sealed record Score(double? Precision, int Wrong);
}
