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
    private readonly PageNames _names;

    /// <param name="table">The index.</param>
    /// <param name="earlier">A catalogue whose sketches need not be read again.</param>
    public Catalogue(PageTable table, Catalogue? earlier)
    {
        _table = table;
        Dictionary<StoredPage, CataloguePage> known = (earlier?.Pages ?? []).ToDictionary(page => page.Stored);
        Pages = table.All().ConvertAll(page => known.GetValueOrDefault(page) ?? new CataloguePage(page, table));
        _names = new PageNames([.. Pages.Select(page => page.Stored.Name)]);
        Scans = earlier?.Scans ?? new ScanCheck();
    }

    public IReadOnlyList<CataloguePage> Pages { get; }

    public ScanCheck Scans { get; }

    public TextLine Line(int page, int number) =>
        _table.Line(Pages[page].Stored, number, Pages[page].Sketch.EdgesOf(number).Length);

    public IEnumerable<TextLine> Lines(int page) =>
        Enumerable.Range(0, Pages[page].Sketch.LineCount).Select(number => Line(page, number));

    /// <inheritdoc cref="PageNames.Find"/>
    public int[] Find(string name) => _names.Find(name);

    /// <summary>Why a name is not that of exactly one page.</summary>
    public string WhyNotFound(string name) => Find(name) switch
    {
        [int first, int second, ..] =>
            $"'{name}' may be page {Pages[first].Stored.Name} or {Pages[second].Stored.Name}. Give the whole name.",
        _ when Pages.Count == 0 => "The index has no pages yet.",
        _ => $"The index has no page '{name}'. Its pages have names like {Pages[0].Stored.Name}.",
    };
}
