using Akin.Files;
using Akin.Imaging;

namespace Akin.Spotting;

/// <summary>A scan file and the name that its pages get.</summary>
/// <param name="Given">The path as the user would know it.</param>
/// <param name="Path">The full path.</param>
/// <param name="Name">The name of its page, to which a multi-page file adds #N.</param>
internal sealed record NamedScan(string Given, string Path, string Name);

/// <summary>Names scans by their paths below the folder that is indexed, and never gives two scans one name.</summary>
internal static class ScanNames
{
    public static List<NamedScan> Assign(IEnumerable<string> filesAndFolders, IReadOnlyList<StoredPage> stored)
    {
        var nameOfPath = new Dictionary<string, string>();
        var holders = new Dictionary<string, ScanSource?>();
        foreach (StoredPage page in stored)
        {
            nameOfPath[page.Source.Path] = FileName(page);
            holders[FileName(page)] = page.Source;
        }

        var scans = new List<NamedScan>();
        var seen = new HashSet<string>();
        foreach (string root in filesAndFolders)
        {
            foreach (string given in ImageFiles.Find([root]).Where(given => seen.Add(Path.GetFullPath(given))))
            {
                string path = Path.GetFullPath(given);
                if (!nameOfPath.TryGetValue(path, out string? name))
                {
                    // A name passes only to the same scan in a new place. Else folders above tell the two apart.
                    bool IsFree(string candidate) => !holders.TryGetValue(candidate, out var held) || HasMoved(held, path);
                    name = Candidates(root, given).FirstOrDefault(IsFree, path);
                    holders[name] = null;
                }

                scans.Add(new NamedScan(given, path, name));
            }
        }

        return scans;
    }

    public static string PageName(string fileName, int frame, int frames) =>
        frames == 1 ? fileName : FormattableString.Invariant($"{fileName}#{frame + 1}");

    /// <summary>The page's name without its #N.</summary>
    public static string FileName(StoredPage page)
    {
        string number = FormattableString.Invariant($"#{page.Source.Frame + 1}");
        bool IsNumbered(string name) => name.EndsWith(number, StringComparison.Ordinal);
        return IsNumbered(page.Name) && !IsNumbered(page.Source.Path) ? page.Name[..^number.Length] : page.Name;
    }

    /// <summary>The path below the root, and then with one more of the folders above it each time.</summary>
    private static IEnumerable<string> Candidates(string root, string given)
    {
        int below = given == root ? 1 : Path.GetRelativePath(root, given).Split(Path.DirectorySeparatorChar).Length;
        string[] parts = Path.GetFullPath(given).Split(Path.DirectorySeparatorChar);
        return Enumerable.Range(below, parts.Length + 1 - below).Select(count => string.Join('/', parts[^count..]));
    }

    /// <summary>A name that was given in this run has no source yet. A file that cannot be read is reported later.</summary>
    private static bool HasMoved(ScanSource? earlier, string path)
    {
        if (earlier is null || File.Exists(earlier.Path))
        {
            return false;
        }

        try
        {
            using FileStream stream = InputFile.Open(path);
            return stream.Length == earlier.Bytes && ScanSource.Hash(stream) == earlier.Sha256;
        }
        catch (InputException)
        {
            return false;
        }
    }
}
