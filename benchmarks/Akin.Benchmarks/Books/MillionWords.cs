using System.Diagnostics;
using Akin.Spotting;
using Akin.Spotting.Storage;

namespace Akin.Benchmarks;

/// <summary>A million words, made by repeating the 44 pages. A search scans every page, so repeats do not flatter it.</summary>
internal static class MillionWords
{
    private const int Words = 1_000_000;

    public static void Make(string path, bool fast)
    {
        using var library = new Library(fast: fast);
        List<(StoredPage Stored, EncodedPage Encoded)> pages =
            library.Index.Store.Read(view => view.Snapshot.Pages.Select(page => (page.Stored, view.Read(page.Stored))).ToList());
        using var file = new IndexFile(path, create: true);
        for (int copy = 0; copy <= Words / pages.Sum(page => page.Stored.Words); copy++)
        {
            string Name(StoredPage page) => copy == 0 ? page.Name : $"{copy}/{page.Name}";
            file.Write(db => pages.ForEach(page =>
                db.Pages.Add(Name(page.Stored), Name(page.Stored), page.Stored.Source, page.Encoded)));
        }
    }

    /// <summary>In a process of its own, so that the peak memory is the search's.</summary>
    public static void Search(string path)
    {
        using var index = BookIndex.Open(path);
        Console.WriteLine($"{index.ListPages().Sum(page => page.Words):N0} words on {index.Pages.Count:N0} pages");
        Time("By example", index, query => Query.At(query.Region));
        if (index.ListPages()[0].Encoder == "neural")
        {
            Time("Typed", index, query => Query.Typed(query.Text));
        }

        Console.WriteLine($"Peak memory {Process.GetCurrentProcess().PeakWorkingSet64 / 1e6:F0} MB");
    }

    private static void Time(string kind, BookIndex index, Func<Transcription, Query> ask)
    {
        double[] seconds = [.. Library.Read("queries.tsv").Where((_, i) => i % 10 == 0).Select(query =>
        {
            long start = Stopwatch.GetTimestamp();
            index.Spot(ask(query));
            return Stopwatch.GetElapsedTime(start).TotalSeconds;
        })];
        double[] loaded = [.. seconds.Skip(1).Order()];
        (double median, double slowest) = (loaded[loaded.Length / 2], loaded[^1]);
        Console.WriteLine($"{kind}: first {seconds[0]:F3} s, then median {median:F3} s, slowest {slowest:F3} s");
    }
}
