using System.Collections.Concurrent;
using Akin.Imaging;
using Akin.Spotting.Storage;

namespace Akin.Spotting;

/// <summary>Reads the scans of indexed pages. An index may name any path, so a file is read only if it was indexed.</summary>
internal sealed class ScanReader
{
    // A copy has a new date, and a copied PDF would otherwise be read whole for each of its pages.
    private readonly ConcurrentDictionary<(string Path, long Bytes, long Modified), string> _hashes = [];

    // The pages of a file share one, so that a TIFF's list of pages is followed once.
    private readonly ConcurrentDictionary<(string Path, string Sha256), ImageSource> _files = [];

    /// <summary>The file of a page's scan; null if it is gone or has changed.</summary>
    /// <exception cref="InputException">The file cannot be read.</exception>
    public ImageSource? Find(ScanSource source) =>
        IsUnchanged(source) ? _files.GetOrAdd((source.Path, source.Sha256), key => key.Path) : null;

    /// <summary>Null if the scan is gone, has changed or cannot be read.</summary>
    public ColourImage? Read(StoredPage page, int maxMegapixels)
    {
        try
        {
            ScanSource source = page.Source;
            ColourImage? scan = Find(source) is { } file ? ImageReader.ReadColour(file, source.Frame, maxMegapixels) : null;
            return (scan?.Width, scan?.Height) == (page.Width, page.Height) ? scan : null;
        }
        catch (InputException)
        {
            return null;
        }
    }

    private bool IsUnchanged(ScanSource source)
    {
        // Pipes and devices have no length, and so are never opened.
        if (source.FindFile() is not { Length: > 0 } file || file.Length != source.Bytes)
        {
            return false;
        }

        long modified = file.LastWriteTimeUtc.Ticks;
        return modified == source.Modified
            || _hashes.GetOrAdd((source.Path, source.Bytes, modified), key => ScanSource.Hash(key.Path)) == source.Sha256;
    }
}
