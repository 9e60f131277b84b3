using Akin.Files;

namespace Akin.Imaging;

/// <summary>Finds the images among a user's files.</summary>
internal static class ImageFiles
{
    // A file so named is meant as an image. If it cannot be read, the user should hear of it.
    private static readonly string[] Extensions =
    [
        ".png", ".jpg", ".jpeg", ".tif", ".tiff", ".jp2", ".j2k", ".gif", ".bmp", ".pbm", ".pgm", ".ppm", ".pnm", ".webp",
        ".pdf", ".heic", ".heif", ".avif", ".jxl", ".svg",
    ];

    /// <summary>Each file that is named, and the images below each folder that is named.</summary>
    public static IEnumerable<string> Find(IEnumerable<string> filesAndFolders) => filesAndFolders.SelectMany(path =>
        File.Exists(path) ? [path]
        : !Directory.Exists(path) ? throw new InputException(path, "There is no such file or folder.")
        : Below(path) is { Count: > 0 } images ? images
        : throw new InputException(path, $"The folder holds no {ImageFormats.Names} image."));

    /// <summary>
    /// The images at any depth, in ordinal order of their names, without hidden files and other systems' metadata folders.
    /// </summary>
    public static List<string> Below(string folder)
    {
        var images = new List<string>();
        Collect(folder, Path.TrimEndingDirectorySeparator(Path.GetFullPath(folder)), [], images);
        return images;
    }

    public static bool IsNamedAsImage(string path) =>
        Extensions.Contains(Path.GetExtension(path), StringComparer.OrdinalIgnoreCase);

    private static void Collect(string folder, string realFolder, HashSet<string> ancestors, List<string> images)
    {
        // A link may lead back to a folder above it.
        if (!ancestors.Add(realFolder))
        {
            return;
        }

        foreach (string path in List(folder))
        {
            if (Directory.Exists(path))
            {
                var real = new DirectoryInfo(Path.Join(realFolder, Path.GetFileName(path)));
                string target = (real.ResolveLinkTarget(returnFinalTarget: true) ?? real).FullName;
                Collect(path, Path.TrimEndingDirectorySeparator(target), ancestors, images);
            }
            else if (IsNamedAsImage(path) || BeginsAsImage(path))
            {
                images.Add(path);
            }
        }

        ancestors.Remove(realFolder);
    }

    private static IEnumerable<string> List(string folder)
    {
        try
        {
            return Directory.GetFileSystemEntries(folder)
                .Where(path => Path.GetFileName(path) is not (['.', ..] or "__MACOSX" or "@eaDir"))
                .Order(StringComparer.Ordinal);
        }
        catch (UnauthorizedAccessException failure)
        {
            throw new InputException(folder, "Permission is denied.", inner: failure);
        }
    }

    private static bool BeginsAsImage(string path)
    {
        try
        {
            // A named pipe has no length, and opening it would wait for ever.
            using FileStream? stream = new FileInfo(path).Length > 0 ? InputFile.Open(path) : null;
            return stream is not null && ImageFormats.Detect(stream) is not null;
        }
        catch (Exception failure) when (failure is InputException or IOException)
        {
            return false;
        }
    }
}
