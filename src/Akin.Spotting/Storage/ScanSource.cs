using System.Security.Cryptography;
using Akin.Files;

namespace Akin.Spotting.Storage;

/// <summary>Where a page's scan is, and how to tell that it has not changed.</summary>
/// <param name="Path">The full path.</param>
/// <param name="Frame">The page within a multi-page file, from 0.</param>
/// <param name="Bytes">The file's length.</param>
/// <param name="Modified">When it was written, in UTC ticks.</param>
/// <param name="Sha256">Its content's hash, in hexadecimal.</param>
internal sealed record ScanSource(string Path, int Frame, long Bytes, long Modified, string Sha256)
{
    public static string Hash(Stream content) => Convert.ToHexStringLower(SHA256.HashData(content));

    /// <exception cref="InputException">The file cannot be read.</exception>
    public static string Hash(string path)
    {
        using FileStream stream = InputFile.Open(path);
        return Hash(stream);
    }

    /// <summary>The file that is at the path now, or that a link there leads to; null if there is none.</summary>
    public FileInfo? FindFile()
    {
        try
        {
            return (File.ResolveLinkTarget(Path, returnFinalTarget: true) ?? new FileInfo(Path)) is FileInfo { Exists: true } file
                ? file
                : null;
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }
}
