using System.Collections.Concurrent;
using Akin.Files;

namespace Akin.Spotting;

/// <summary>Tells whether the file at a scan's path is the one that was indexed.</summary>
internal sealed class ScanCheck
{
    // A copy has a new date, and a copied PDF would otherwise be read whole for each of its pages.
    private readonly ConcurrentDictionary<(string Path, long Bytes, long Modified), string> _hashes = [];

    /// <exception cref="InputException">The file is there but cannot be read.</exception>
    public bool IsUnchanged(ScanSource source)
    {
        // Pipes and devices have no length, and so are never opened.
        if (source.FindFile() is not { Length: > 0 } file || file.Length != source.Bytes)
        {
            return false;
        }

        long modified = file.LastWriteTimeUtc.Ticks;
        return modified == source.Modified
            || _hashes.GetOrAdd((source.Path, source.Bytes, modified), key => Hash(key.Path)) == source.Sha256;
    }

    private static string Hash(string path)
    {
        using FileStream stream = InputFile.Open(path);
        return ScanSource.Hash(stream);
    }
}
