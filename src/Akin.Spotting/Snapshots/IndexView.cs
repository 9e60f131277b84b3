using Akin.Imaging;
using Akin.Spotting.Storage;

namespace Akin.Spotting;

/// <summary>What one call reads an index through: a snapshot, the connections for its blobs, and the engines.</summary>
internal sealed class IndexView(IndexStore store, IndexSnapshot snapshot, IndexReader reader)
{
    /// <summary>Of the index, as it was given.</summary>
    public string Path => store.File.Path;

    public IndexSnapshot Snapshot => snapshot;

    /// <summary>The pages of each engine that has any, in the order of the engines. The default one's, if none has.</summary>
    public IReadOnlyList<PageSet> PageSets => field ??= FindPageSets();

    /// <summary>The letters and signs that any engine knows, in ordinal order.</summary>
    public IReadOnlyList<string> Letters =>
        [.. PageSets.SelectMany(pages => pages.Engine.Letters(pages)).Distinct().Order(StringComparer.Ordinal)];

    public PageSet PageSetOf(IEngine engine) => new StoredPageSet(engine, snapshot, reader);

    /// <summary>The same pages, with an engine that has the paper's matchers.</summary>
    public PageSet WithPaperMatchers(PageSet pages, WorkOptions work) => pages.Engine.HasPaperMatchers
        ? pages
        : new ConvertedPageSet(store.Engines.First(engine => engine.HasPaperMatchers), pages, this, work);

    /// <exception cref="InputException">This version of Akin has no engine for the page.</exception>
    public IEngine EngineOf(StoredPage page) =>
        store.Engines.FirstOrDefault(each => each.Encoder.Name == page.Encoder.Name) is { } engine
            && engine.Encoder.Version >= page.Encoder.Version
            ? engine
            : throw new InputException(
                Path,
                $"{page.Name} was indexed by version {page.Encoder.Version} of the encoder '{page.Encoder.Name}', which this " +
                "Akin lacks. Use a newer Akin, or index the scan again.");

    public EncodedPage Read(StoredPage page) => reader.Read(db => db.Pages.Read(page));

    /// <summary>The boxes of a page's words, line by line.</summary>
    public IReadOnlyList<Region> Words(StoredPage page) =>
        [.. EngineOf(page).FindWords(Read(page)).Select(box => new Region(page.Name, box))];

    /// <summary>A page to look at: its scan, or if that is gone or has changed, the line images that the index keeps.</summary>
    public ColourImage Picture(StoredPage page, int maxMegapixels) =>
        store.Scans.Read(page, maxMegapixels) ?? new ColourImage(Redraw(page, maxMegapixels));

    /// <inheritdoc cref="IEngine.Redraw"/>
    public GreyImage Redraw(StoredPage page, int maxMegapixels)
    {
        ImageReader.CheckSize(page.Name, page.Width, page.Height, maxMegapixels);
        return EngineOf(page).Redraw(Read(page));
    }

    private PageSet[] FindPageSets()
    {
        HashSet<IEngine> used =
            [.. snapshot.Encoders.Select(name => EngineOf(snapshot.PagesOf(name).MaxBy(Version)!.Stored))];
        return [.. store.Engines.Where(used.Contains).DefaultIfEmpty(store.Engines[0]).Select(PageSetOf)];

        static int Version(IndexedPage page) => page.Stored.Encoder.Version;
    }
}
