using Akin.Files;
using Akin.Imaging;
using Akin.Synthetic;

namespace Akin.Spotting.Tests;

/// <summary>Three synthetic pages in an index that was taught the first. Tests that share it only read it.</summary>
public abstract class SampleBook : IDisposable
{
    private SampleBook(IndexOptions options)
    {
        var print = new SyntheticPageOptions { LongS = true, Wear = 0.5f, ItalicShare = 0.04f };
        SyntheticPage Page(int number) =>
            SyntheticPage.Print(print with { Name = $"{number}.png", Seed = number, Skew = 2 * (number - 2) });
        Pages = [Page(1), Page(2), Page(3)];
        Array.ForEach(Pages, page => Save(page.Image, Scratch[$"scans/{page.Words[0].Region.Page}"]));
        Index = BookIndex.OpenOrCreate(Scratch["book.akin"]);
        Index.Add([Scratch["scans"]], null, options);
        Index.Teach(Pages[0].Words);
    }

    public BookIndex Index { get; }

    internal Scratch Scratch { get; } = new();

    internal SyntheticPage[] Pages { get; }

    /// <summary>The printings of each word of five or more letters that stands at least three times.</summary>
    internal IGrouping<string, Region>[] Repeated =>
        [.. Pages.SelectMany(page => page.Words).Where(word => word.Text.Length >= 5)
            .GroupBy(word => word.Text, word => word.Region).Where(same => same.Count() >= 3)];

    public void Dispose()
    {
        Index.Dispose();
        Scratch.Dispose();
        GC.SuppressFinalize(this);
    }

    internal static string Save(GreyImage image, string path)
    {
        AtomicFile.Write(path, stream => Png.Write(stream, image));
        return path;
    }

    internal static Region Middle(Region box) => new(box.Page, box.X + (box.Width / 2), box.Y + (box.Height / 2));

    internal static Region[] Matches(SpotResult result) => [.. result.Hits.Where(hit => hit.IsMatch).Select(hit => hit.Region)];

    /// <summary>Whether the page of this name has that page's longest word in its place.</summary>
    internal static bool Finds(BookIndex book, SyntheticPage page, string name)
    {
        Region word = page.Words.MaxBy(word => word.Text.Length).Region with { Page = name };
        return Matches(book.Spot(Query.At(Middle(word)))).Any(word.IsSamePlace);
    }

    /// <summary>The share of the wanted places that are among as many best hits.</summary>
    internal static double Precision(IEnumerable<Region> wanted, IEnumerable<Hit> hits) =>
        wanted.Average(place => hits.Take(wanted.Count()).Any(hit => hit.Region.IsSamePlace(place)) ? 1.0 : 0);

    public sealed class Neural() : SampleBook(new IndexOptions());

    public sealed class Fast() : SampleBook(new IndexOptions { Fast = true });
}
