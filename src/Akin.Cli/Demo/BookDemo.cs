using Akin.Files;
using Akin.Imaging;
using Akin.Spotting;
using Akin.Synthetic;

namespace Akin.Cli;

/// <summary>The demo's second part: prints a few worn pages, indexes them, and searches them with no lesson.</summary>
internal static class BookDemo
{
    private const int Pages = 3;

    public static Search[] Run(string folder, int seed, WorkOptions work)
    {
        string scans = Directory.CreateDirectory(Path.Join(folder, "scans")).FullName;
        IReadOnlyList<Transcription>[] words =
            [.. work.Map("Printing pages", [.. Enumerable.Range(1, Pages)], page => Print(scans, page, seed))];

        // A transcript to try `akin teach` with. The demo does not, since that would take several times as long as the rest.
        File.WriteAllLines(Path.Join(folder, "page-1.tsv"), words[0]
            .Select(word =>
                $"{word.Region.Page}\t{word.Region.X}\t{word.Region.Y}\t{word.Region.Width}\t{word.Region.Height}\t{word.Text}")
            .Prepend("page\tx\ty\tw\th\ttext"));

        using var book = BookIndex.OpenOrCreate(Path.Join(folder, "book.akin"));
        book.Add([scans], work);

        // A typed word in lower case matches any case.
        IGrouping<string, Transcription>[] common =
            [.. words.SelectMany(page => page).Where(word => word.Text.Length > 4)
                .GroupBy(word => word.Text.ToLowerInvariant()).OrderByDescending(same => same.Count())];
        Search Score(string asked, IGrouping<string, Transcription> printed, Query query)
        {
            Region[] found = [.. book.Spot(query, work: work).Hits.Where(hit => hit.IsMatch).Select(hit => hit.Region)];
            int right = printed.Count(word => Array.Exists(found, word.Region.IsSamePlace));
            return new Search(asked, printed.Key, printed.Count(), right, found.Length - right);
        }

        Region example = common[0].First(word => word.Text == common[0].Key).Region;
        return
        [
            Score($"--at {example.Spelled}", common[0], Query.At(example)),
            .. common[1..3].Select(printed => Score($"--text {printed.Key}", printed, Query.Typed(printed.Key))),
        ];
    }

    public static IEnumerable<string> Describe(Search[] searches) =>
    [
        $"Indexed {Pages} synthetic worn pages, and searched them with no lesson, by example and by typing:",
        "",
        .. Text.Columns(searches
            .Select(search => new[] { search.Query, search.Word, $"{search.Printed}", $"{search.Found}", $"{search.Wrong}" })
            .Prepend(["Query", "Word", "Printed", "Found", "Wrong"])),
        "",
        "To do the same with a folder of your own scans:",
        "",
        "  akin index my-scans --out my-book.akin",
        "  akin spot my-book.akin --text WORD",
        "  akin spot my-book.akin --at PAGE:X,Y --out hits.html",
        "",
        "For a hard hand, or a script other than Latin, teach it about three transcribed pages:",
        "",
        "  akin teach my-book.akin transcript.xml",
    ];

    private static IReadOnlyList<Transcription> Print(string scans, int number, int seed)
    {
        var options = new SyntheticPageOptions
        {
            Name = $"page-{number}.png",
            Seed = unchecked((seed * Pages) + number),
            LongS = true,
            Wear = 0.55f,
            ShowThrough = 0.07f,
            Picture = number == 1,
            Skew = number - 2,
        };
        var page = SyntheticPage.Print(options);
        AtomicFile.Write(Path.Join(scans, options.Name), stream => Png.Write(stream, page.Image));
        return page.Words;
    }

    /// <summary>How often a word is printed, how many of those were marked as matches, and how many other words were.</summary>
    internal sealed record Search(string Query, string Word, int Printed, int Found, int Wrong);
}
