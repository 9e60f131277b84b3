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

    public ColourImage Get(BookIndex book, PageInfo page, int maxMegapixels)
    {
        (BookIndex, string) key = (book, page.PictureVersion);
        Lazy<ColourImage> picture;
        lock (_adding)
        {
            picture = _pages.GetOrCreate(key, entry =>
            {
                entry.Size = (long)page.Width * page.Height;
                return new Lazy<ColourImage>(() => book.Picture(page.Name, maxMegapixels));
            })!;
        }

        try
        {
            return picture.Value;
        }
        catch
        {
            // A failure may pass, as when the index is busy, but a Lazy would repeat it for ever.
            _pages.Remove(key);
            throw;
        }
    }

    public void Dispose() => _pages.Dispose();
}
