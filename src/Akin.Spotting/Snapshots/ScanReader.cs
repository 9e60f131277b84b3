using System.Collections.Concurrent;
using Akin.Imaging;
using Akin.Spotting.Storage;

namespace Akin.Spotting;

/// <summary>Reads the scans of indexed pages. An index may name any path, so a file is read only if it was indexed.</summary>
internal sealed class ScanReader
{
    // A copy has a new date, and a copied PDF would otherwise be read whole for each of its pages.
    private readonly ConcurrentDictionary<(string Path, long Bytes, long Modified), string> _hashes = [];

    /// <summary>Null if the scan is gone, has changed or cannot be read.</summary>
    public ColourImage? Read(StoredPage page, int maxMegapixels)
    {
        try
        {
            ScanSource source = page.Source;
            ColourImage? scan = IsUnchanged(source) ? ImageReader.ReadColour(source.Path, source.Frame, maxMegapixels) : null;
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
