using Akin.Spotting.Storage;

namespace Akin.Spotting;

/// <summary>A file to index, and what the index has of it.</summary>
/// <param name="File">The file.</param>
/// <param name="Earlier">Its pages so far; null if it is new.</param>
/// <param name="Name">The name of its page from now on, to which a multi-page file adds #N.</param>
/// <param name="Source">The path and the date to keep.</param>
internal sealed record MatchedScan(ScanFile File, IndexedFile? Earlier, string Name, ScanSource Source);

/// <summary>Decides which indexed file each given one is: by its content first, and failing that by its place.</summary>
internal sealed class ScanMatcher
{
    private readonly IReadOnlyList<ScanFile> _files;
    private readonly Dictionary<string, ScanFile> _fileAt;
    private readonly ILookup<string, IndexedFile> _byPlace;
    private readonly ILookup<string, IndexedFile> _byHash;
    private readonly HashSet<IndexedFile> _unmatched;
    private readonly Dictionary<ScanFile, IndexedFile> _earlier = [];

    // Copies of indexed files that are still in their own places. They are left out.
    private readonly Dictionary<ScanFile, IndexedFile> _copies = [];

    // Copies under the very name of their page. They stand for that page, which keeps its own path.
    private readonly HashSet<ScanFile> _sameNameCopies;

    public ScanMatcher(IReadOnlyList<ScanFile> files, IReadOnlyList<IndexedFile> indexed)
    {
        (_files, _fileAt, _unmatched) = (files, files.ToDictionary(file => file.Place), [.. indexed]);
        _byPlace = indexed.ToLookup(file => file.Place);
        _byHash = indexed.SelectMany(file => file.Hashes, (file, hash) => (file, hash)).ToLookup(x => x.hash, x => x.file);

        // In turn: unchanged, moved or renamed, replaced by other content, and copied under the same name.
        Match(file => _byPlace[file.Place].Where(old => old.Hashes.Contains(file.Source.Sha256)));
        Match(file => SameContent(file).Where(old => !IsStillAt(old, file.Source)));
        Match(file => _byPlace[file.Place]);
        ScanFile[] others = [.. files.Where(file => !_earlier.ContainsKey(file))];
        Match(file => SameContent(file).Where(old => file.PossibleNames.Contains(old.Name)));
        _sameNameCopies = [.. others.Where(_earlier.ContainsKey)];
        foreach (ScanFile file in files.Where(file => !_earlier.ContainsKey(file)))
        {
            if (SameContent(file).FirstOrDefault(_unmatched.Contains) is { } original)
            {
                _copies[file] = original;
            }
        }

        Overwritten = [.. indexed.Where(old => _unmatched.Contains(old) && IsOverwritten(old))];
        Scans = AssignNames(indexed.Except(Overwritten));
    }

    /// <summary>The files to index, in the order in which they were given. No two have the same name.</summary>
    public IReadOnlyList<MatchedScan> Scans { get; }

    /// <summary>Indexed files onto which another indexed file was moved.</summary>
    public IReadOnlyList<IndexedFile> Overwritten { get; }

    /// <summary>How many pages were left out, since the index has them from another file.</summary>
    public int CopiedPages => _copies.Keys.Sum(file => file.Frames);

    /// <summary>Names each copy. Equal files that are given together are all pages, as a book's blank ones may be.</summary>
    public IEnumerable<string> Warnings =>
    [
        .. _copies.Select(copy => $"{copy.Key.Given} is a copy of {copy.Value.Name}, so it was not added."),
        .. from scan in Scans
           where _sameNameCopies.Contains(scan.File)
           select $"{scan.File.Given} is a copy of {scan.Name}, so it was not added. The page keeps its scan {scan.Source.Path}.",
        .. from scan in Scans
           group scan by scan.File.Source.Sha256 into equal
           let first = equal.FirstOrDefault(scan => scan.Earlier is not null) ?? equal.First()
           from scan in equal
           where scan != first && scan.Earlier is null
           select $"{scan.Name} has the same content as {first.Name}. Both are indexed; `akin remove` takes one out.",
    ];

    private void Match(Func<ScanFile, IEnumerable<IndexedFile>> candidates)
    {
        foreach (ScanFile file in _files.Where(file => !_earlier.ContainsKey(file)))
        {
            if (candidates(file).FirstOrDefault(_unmatched.Contains) is { } old)
            {
                _earlier[file] = old;
                _unmatched.Remove(old);
            }
        }
    }

    /// <summary>Those of the file's own name come first, which keeps equal files apart when their folder moves.</summary>
    private IEnumerable<IndexedFile> SameContent(ScanFile file) =>
        _byHash[file.Source.Sha256].Where(_unmatched.Contains).OrderByDescending(old => file.PossibleNames.Contains(old.Name));

    private bool IsOverwritten(IndexedFile old) =>
        _fileAt.GetValueOrDefault(old.Place) is { } file && !old.Hashes.Contains(file.Source.Sha256);

    /// <summary>Whether an indexed file's own place still holds this content.</summary>
    private bool IsStillAt(IndexedFile old, ScanSource content)
    {
        if (_fileAt.TryGetValue(old.Place, out ScanFile? given))
        {
            return given.Source.Sha256 == content.Sha256;
        }

        try
        {
            return old.Pages[0].Source.FindFile()?.Length == content.Bytes && ScanSource.Hash(old.Place) == content.Sha256;
        }
        catch (InputException)
        {
            return false;
        }
    }

    private ScanSource SourceToKeep(ScanFile file, IndexedFile? old) => old switch
    {
        not null when old.Place == file.Place => file.Source with { Path = old.Path },
        not null when _sameNameCopies.Contains(file) => old.Pages.First(page => page.Source.Sha256 == file.Source.Sha256).Source,
        _ => file.Source,
    };

    private List<MatchedScan> AssignNames(IEnumerable<IndexedFile> staying)
    {
        bool KeepsName(ScanFile file, IndexedFile old) => old.Place == file.Place || file.PossibleNames.Contains(old.Name);
        IEnumerable<IndexedFile> renamed = _earlier.Where(pair => !KeepsName(pair.Key, pair.Value)).Select(pair => pair.Value);
        HashSet<string> taken =
            [.. staying.Except(renamed).SelectMany(old => old.Pages.Select(page => page.Name).Append(old.Name))];
        string TakeFreeName(ScanFile file)
        {
            string[] Names(string name) => [name, .. Enumerable.Range(0, file.Frames).Select(each => file.PageName(name, each))];
            string free = file.PossibleNames.FirstOrDefault(name => !taken.Overlaps(Names(name)), file.Source.Path);
            taken.UnionWith(Names(free));
            return free;
        }

        return
        [
            .. from file in _files
               where !_copies.ContainsKey(file)
               let old = _earlier.GetValueOrDefault(file)
               let name = old is not null && KeepsName(file, old) ? old.Name : TakeFreeName(file)
               select new MatchedScan(file, old, name, SourceToKeep(file, old)),
        ];
    }
}
