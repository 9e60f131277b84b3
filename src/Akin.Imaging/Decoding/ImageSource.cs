using Akin.Files;

namespace Akin.Imaging;

/// <summary>
/// An image file. Use one instance for all its pages, from any thread, for as long as the file does not change.
/// </summary>
/// <remarks>
/// A TIFF's directories form a linked list. An instance follows it once, so that reading every page takes linear time.
/// </remarks>
internal sealed class ImageSource(InputSource file)
{
    private TiffPages? _tiffPages;

    /// <summary>What messages call it.</summary>
    public string Name => file.Name;

    public static implicit operator ImageSource(InputSource file) => new(file);

    public static implicit operator ImageSource(string path) => new(path);

    /// <summary>A stream that can seek, at its start. The caller disposes it.</summary>
    public Stream Open() => file.Open();

    public byte[] ReadAll() => file.ReadAll();

    /// <summary>The pages of a TIFF, which the first call reads from the open file.</summary>
    public TiffPages TiffPages(Stream stream) => LazyInitializer.EnsureInitialized(ref _tiffPages, () => new TiffPages(stream));
}
