using Akin.Imaging;
using Akin.Spotting;
using Microsoft.Extensions.Caching.Memory;

namespace Akin.Web;

/// <summary>Decoded scans, since the tiles of a page and the hits on it are asked for one by one.</summary>
internal sealed class PageCache : IDisposable
{
    // Of four bytes each at most: room for a scan of 100 megapixels, or some twenty of the usual size.
    private const long MostPixels = 128_000_000;

    private readonly MemoryCache _pages = new(new MemoryCacheOptions { SizeLimit = MostPixels, CompactionPercentage = 0.5 });
    private readonly Lock _adding = new();

    /// <summary>Changes whenever the picture of a page may have.</summary>
    public static string Version(StoredPage page) => FormattableString.Invariant(
        $"{page.Source.Sha256.GetHashCode(StringComparison.Ordinal):x}-{page.Id}-{File.GetLastWriteTimeUtc(page.Source.Path).Ticks}");

    public ColourImage Get(Catalogue book, int page, int maxMegapixels)
    {
        StoredPage stored = book.Pages[page].Stored;
        Lazy<ColourImage> picture;
        lock (_adding)
        {
            picture = _pages.GetOrCreate((stored, Version(stored)), entry =>
            {
                entry.Size = Math.Abs((long)stored.Width * stored.Height);
                return new Lazy<ColourImage>(() => PagePicture.Of(book, page, maxMegapixels));
            })!;
        }

        return picture.Value;
    }

    public void Dispose() => _pages.Dispose();
}
