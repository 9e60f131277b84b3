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
        var pathOfName = new Dictionary<string, string>();
        foreach (StoredPage page in stored)
        {
            nameOfPath[page.Source.Path] = FileName(page);
            pathOfName[FileName(page)] = page.Source.Path;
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
                    // A name whose scan is gone is free: the folder was moved. Else folders above tell the two apart.
                    int parts = given == root ? 1 : Path.GetRelativePath(root, given).Split(Path.DirectorySeparatorChar).Length;
                    string[] all = path.Split(Path.DirectorySeparatorChar);
                    name = Enumerable.Range(parts, all.Length + 1 - parts).Select(count => string.Join('/', all[^count..]))
                        .FirstOrDefault(candidate => !File.Exists(pathOfName.GetValueOrDefault(candidate)), path);
                    pathOfName[name] = path;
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
        bool isNumbered =
            page.Name.EndsWith(number, StringComparison.Ordinal) && !page.Source.Path.EndsWith(number, StringComparison.Ordinal);
        return isNumbered ? page.Name[..^number.Length] : page.Name;
    }
}
