namespace Akin.Spotting;

/// <summary>A page, whose sketch is read when it is first wanted.</summary>
internal sealed class CataloguePage(StoredPage stored, PageTable table)
{
    public StoredPage Stored => stored;

    public PageSketch Sketch => field ??= table.Sketch(stored);
}

/// <summary>The pages of an index as they were at one moment. Their lines stay in the file.</summary>
internal sealed class Catalogue
{
    private readonly PageTable _table;
    private readonly Dictionary<string, int> _positions;

    /// <param name="table">The index.</param>
    /// <param name="earlier">A catalogue whose sketches need not be read again.</param>
    public Catalogue(PageTable table, Catalogue? earlier)
    {
        _table = table;
        Dictionary<StoredPage, CataloguePage> known = (earlier?.Pages ?? []).ToDictionary(page => page.Stored);
        Pages = table.All().ConvertAll(page => known.GetValueOrDefault(page) ?? new CataloguePage(page, table));
        _positions = Pages.Index().DistinctBy(page => Key(page.Item.Stored.Name))
            .ToDictionary(page => Key(page.Item.Stored.Name), page => page.Index);
    }

    public IReadOnlyList<CataloguePage> Pages { get; }

    public TextLine Line(int page, int number) =>
        _table.Line(Pages[page].Stored, number, Pages[page].Sketch.EdgesOf(number).Length);

    public IEnumerable<TextLine> Lines(int page) =>
        Enumerable.Range(0, Pages[page].Sketch.LineCount).Select(number => Line(page, number));

    /// <summary>
    /// The positions of the pages that a name may mean: the page so named, else those with the same file name, else those
    /// with the same name but for its extension. Transcripts often name a scan by another folder or format.
    /// </summary>
    public int[] Find(string name)
    {
        static string FileName(string key) => key[(key.LastIndexOf('/') + 1)..];
        static string Stem(string key) => Path.GetFileNameWithoutExtension(key)
            + (key.LastIndexOf('#') is > 0 and int mark && mark > key.LastIndexOf('.') ? key[mark..] : "");
        string wanted = Key(name);
        if (_positions.TryGetValue(wanted, out int position))
        {
            return [position];
        }

        int[] Where(Func<string, bool> fits) => [.. _positions.Where(page => fits(page.Key)).Select(page => page.Value)];
        Func<string, bool>[] likenesses =
        [
            key => key.EndsWith('/' + wanted, StringComparison.OrdinalIgnoreCase)
                || wanted.EndsWith('/' + key, StringComparison.OrdinalIgnoreCase),
            key => FileName(key).Equals(FileName(wanted), StringComparison.OrdinalIgnoreCase),
            key => Stem(key).Equals(Stem(wanted), StringComparison.OrdinalIgnoreCase),
        ];
        return likenesses.Select(Where).FirstOrDefault(pages => pages.Length > 0) ?? [];
    }

    /// <summary>Why a name is not that of exactly one page.</summary>
    public string WhyNotFound(string name) => Find(name) switch
    {
        [int first, int second, ..] =>
            $"'{name}' may be page {Pages[first].Stored.Name} or {Pages[second].Stored.Name}. Give the whole name.",
        _ when Pages.Count == 0 => "The index has no pages yet.",
        _ => $"The index has no page '{name}'. Its pages have names like {Pages[0].Stored.Name}.",
    };

    private static string Key(string name) => Symbols.FromText(name.Replace('\\', '/')).ToString();
}
