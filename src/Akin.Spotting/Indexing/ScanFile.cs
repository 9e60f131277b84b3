using Akin.Files;
using Akin.Imaging;
using Akin.Spotting.Storage;

namespace Akin.Spotting;

/// <summary>A file that was given to be indexed.</summary>
/// <param name="Root">The file or folder that the user named, under which it was found.</param>
/// <param name="Given">The path as the user would know it.</param>
/// <param name="Place">The path with all links followed.</param>
/// <param name="Source">Of its first page.</param>
/// <param name="Image">Shared by its pages, so that a multi-page file is parsed once.</param>
/// <param name="Frames">How many pages it has.</param>
internal sealed record ScanFile(string Root, string Given, string Place, ScanSource Source, ImageSource Image, int Frames)
{
    /// <summary>The names that it may get: its path below the root, then with one more folder above it each time.</summary>
    public IEnumerable<string> PossibleNames
    {
        get
        {
            int below = Given == Root ? 1 : Path.GetRelativePath(Root, Given).Split(Path.DirectorySeparatorChar).Length;
            string[] parts = Source.Path.Split(Path.DirectorySeparatorChar);
            return Enumerable.Range(below, parts.Length + 1 - below).Select(count => string.Join('/', parts[^count..]));
        }
    }

    /// <summary>Finds and hashes the scans, each once however many paths lead to it.</summary>
    /// <remarks>A length and a date prove nothing, since tools that edit or restore files may keep both.</remarks>
    public static List<ScanFile> FindAll(IEnumerable<string> filesAndFolders, WorkOptions work)
    {
        List<(string Root, string Given, string Place)> found =
        [
            .. filesAndFolders
                .SelectMany(root => ImageFiles.Find([root]), (root, given) => (root, given, Place: PlaceOf(given)))
                .DistinctBy(file => file.Place),
        ];
        return [.. work.MapOrSkip("Checking scans", found, file => Read(file.Root, file.Given, file.Place))];
    }

    /// <summary>The name of one of its pages, given the name of the file.</summary>
    public string PageName(string name, int frame) => Frames == 1 ? name : FormattableString.Invariant($"{name}#{frame + 1}");

    private static string PlaceOf(string path) => RealPath.Of(Path.GetFullPath(path));

    private static ScanFile Read(string root, string given, string place)
    {
        using FileStream stream = InputFile.Open(given);
        long modified = File.GetLastWriteTimeUtc(stream.SafeFileHandle).Ticks;
        var source = new ScanSource(Path.GetFullPath(given), Frame: 0, stream.Length, modified, ScanSource.Hash(stream));
        ImageSource image = given;
        return new ScanFile(root, given, place, source, image, Math.Max(1, ImageReader.CountFrames(image)));
    }
}
