using System.Diagnostics;
using System.Numerics;
using Akin.Imaging;
using Akin.Spotting;
using Akin.Spotting.Gradient;
using Akin.Spotting.Storage;

namespace Akin.Benchmarks;

/// <summary>An index of a million words, made by repeating the 44 pages with every line a little distorted.</summary>
internal static class MillionWords
{
    private const int Words = 1_000_000;

    public static void Make(string path)
    {
        using var library = new Library();
        StoredPage[] pages = [.. library.Index.Store.Snapshot().Pages.Select(page => page.Stored)];
        using var file = new IndexFile(path, create: true);
        int copies = 1 + (Words / pages.Sum(page => page.Words));
        (string Name, StoredPage Original, EncodedPage Copy) Repeat(int number)
        {
            (int copy, int page) = Math.DivRem(number, pages.Length);
            (StoredPage stored, var random) = (pages[page], new Random(number));
            TextLine[] lines = [.. library.Lines(stored.Name).Select(line => copy == 0 ? line : Distort(line, random))];
            string name = copy == 0 ? stored.Name : $"{copy}/{stored.Name}";
            return (name, stored, GradientEngine.Encode(stored.Width, stored.Height, lines));
        }

        IEnumerable<int> numbers = Enumerable.Range(0, copies * pages.Length);
        foreach ((string name, StoredPage original, EncodedPage copy) in Batch.Map(numbers, Repeat, new()))
        {
            file.Write(db => db.Pages.Add(name, name, original.Source, copy));
        }
    }

    /// <summary>In a process of its own, so that the peak memory is the search's.</summary>
    public static void Search(string path)
    {
        using var index = BookIndex.Open(path);
        double[] seconds = [.. Library.Read("queries.tsv").Where((_, i) => i % 10 == 0).Select(query =>
        {
            long start = Stopwatch.GetTimestamp();
            index.Spot(Query.At(query.Region));
            return Stopwatch.GetElapsedTime(start).TotalSeconds;
        })];
        double[] loaded = [.. seconds.Skip(1).Order()];
        Console.WriteLine($"{index.ListPages().Sum(page => page.Words):N0} words on {index.Pages.Count:N0} pages");
        (double median, double slowest) = (loaded[loaded.Length / 2], loaded[^1]);
        Console.WriteLine($"First query {seconds[0]:F2} s, then median {median:F2} s, slowest {slowest:F2} s");
        Console.WriteLine($"Peak memory {Process.GetCurrentProcess().PeakWorkingSet64 / 1e6:F0} MB");
    }

    private static TextLine Distort(TextLine line, Random random)
    {
        float Any(float largest) => largest * ((2 * random.NextSingle()) - 1);
        var foot = new Vector2(0, TextLine.BaselineRow);
        Matrix3x2 toSource = Matrix3x2.CreateScale(1, 1 + Any(0.05f), foot) * Matrix3x2.CreateSkew(Any(0.05f), 0, foot)
            * Matrix3x2.CreateTranslation(Any(1), Any(0.7f));
        GreyImage ink = Resampling.Warp(line.Ink, toSource, line.Ink.Width, line.Ink.Height);
        foreach (ref byte pixel in ink.Pixels)
        {
            pixel = (byte)((pixel + (TextLine.InkStep / 2)) / TextLine.InkStep * TextLine.InkStep);
        }

        return line with { Ink = ink };
    }
}
