using ImageMagick;

namespace Akin.Imaging;

/// <summary>A TIFF, of which only the wanted page is read.</summary>
internal sealed class TiffFile(ImageSource source, Stream stream) : IPagedFile
{
    private readonly TiffPages _pages = source.TiffPages(stream);

    public int Pages => _pages.Count;

    public bool IsWhole => _pages.IsWhole;

    public ColourImage Decode(int page, int maxMegapixels, bool withColour)
    {
        TiffDirectory directory = _pages.Open(stream, page);
        return new MagickDecoder(source.Name, directory.Alone(), MagickFormat.Tiff, directory)
            .Decode(maxMegapixels, withColour);
    }

    public byte[]? Copy(int page) => TiffCopy.Of(_pages.Open(stream, page));
}
