namespace Akin.Spotting.Storage;

/// <summary>Brings all spellings of a path to one, as POSIX's realpath does.</summary>
internal static class RealPath
{
    // As in Linux. A longer chain is a loop.
    private const int MostLinks = 40;

    /// <summary>A full path with every link in it followed. What does not exist or cannot be read stays as it is.</summary>
    public static string Of(string fullPath)
    {
        int links = 0;
        return Resolve(fullPath, ref links);
    }

    private static string Resolve(string path, ref int links)
    {
        if (Path.GetDirectoryName(path) is not { } parent)
        {
            return path;
        }

        string folder = Resolve(parent, ref links);
        string inFolder = Path.GetFullPath(Path.Join(folder, Path.GetFileName(path)));
        return LinkTarget(inFolder) is { } target && ++links <= MostLinks
            ? Resolve(Path.Combine(folder, target), ref links)
            : inFolder;
    }

    private static string? LinkTarget(string path)
    {
        try
        {
            return new FileInfo(path).LinkTarget;
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }
}
