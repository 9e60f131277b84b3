using Akin.Spotting.Storage;

namespace Akin.Spotting;

/// <summary>The pages of an index that come from one file.</summary>
internal sealed class IndexedFile(string name, StoredPage[] pages)
{
    /// <summary>The name of its pages, without their #N.</summary>
    public string Name => name;

    public IReadOnlyList<StoredPage> Pages => pages;

    public string Path => pages[0].Source.Path;

    /// <summary>The path with all links followed.</summary>
    public string Place => field ??= RealPath.Of(System.IO.Path.GetFullPath(Path));

    /// <summary>The hash of its content. Two, if reading a changed multi-page file was interrupted.</summary>
    public IEnumerable<string> Hashes => pages.Select(page => page.Source.Sha256).Distinct();

    public static List<IndexedFile> In(IndexSnapshot index) =>
        [.. index.Pages.Select(page => page.Stored).GroupBy(FileName).Select(file => new IndexedFile(file.Key, [.. file]))];

    private static string FileName(StoredPage page)
    {
        string number = FormattableString.Invariant($"#{page.Source.Frame + 1}");
        bool IsNumbered(string text) => text.EndsWith(number, StringComparison.Ordinal);
        return IsNumbered(page.Name) && !IsNumbered(page.Source.Path) ? page.Name[..^number.Length] : page.Name;
    }
}
