using Akin.Spotting.Storage;

namespace Akin.Spotting;

/// <summary>A page of a snapshot. Later snapshots share this object for as long as the page's row is the same.</summary>
internal sealed class IndexedPage(StoredPage stored)
{
    private object? _conversion;

    public StoredPage Stored => stored;

    /// <summary>Kept by <see cref="PageSet.Frames"/>.</summary>
    public object? DecodedFrames { get; set; }

    /// <summary>Kept by <see cref="ConvertedPageSet"/>.</summary>
    public ref object? Conversion => ref _conversion;
}

/// <summary>A taught model of a snapshot, shared in the same way.</summary>
internal sealed class IndexedModel(StoredModel stored)
{
    public StoredModel Stored => stored;

    /// <summary>Kept by <see cref="StoredPageSet.Model"/>.</summary>
    public TaughtModel? Read { get; set; }
}

/// <summary>The rows of an index at one moment. Their blobs stay in the file until they are wanted.</summary>
internal sealed class IndexSnapshot
{
    private readonly Dictionary<string, IndexedPage[]> _byEncoder;
    private readonly Dictionary<(string Encoder, string Page), int> _positions;
    private readonly Dictionary<string, int> _lessonCounts;

    /// <param name="db">A connection within a transaction.</param>
    /// <param name="version">The index's version in that transaction.</param>
    /// <param name="earlier">A snapshot whose decoded blobs need not be read again.</param>
    public IndexSnapshot(IndexConnection db, IndexVersion version, IndexSnapshot? earlier)
    {
        Version = version;
        Dictionary<StoredPage, IndexedPage> known = (earlier?.Pages ?? []).ToDictionary(page => page.Stored);
        Pages = [.. db.Pages.All().OrderBy(page => PageNames.SortKey(page.Name), StringComparer.Ordinal)
            .Select(page => known.GetValueOrDefault(page) ?? new IndexedPage(page))];
        Names = new PageNames([.. Pages.Select(page => (page.Stored.Name, page.Stored.FirstName))]);
        _byEncoder = Pages.GroupBy(page => page.Stored.Encoder.Name).ToDictionary(same => same.Key, same => same.ToArray());
        _positions = _byEncoder.Values.SelectMany(pages => pages.Index())
            .ToDictionary(page => (page.Item.Stored.Encoder.Name, page.Item.Stored.Name), page => page.Index);

        IndexedModel Share(StoredModel model) =>
            earlier?.Models.GetValueOrDefault(model.Encoder) is { } kept && kept.Stored == model ? kept : new IndexedModel(model);
        Models = db.Models.All().ToDictionary(model => model.Encoder, Share);

        HashSet<(string, string)> scans = [.. Pages.Select(page => (page.Stored.Name, page.Stored.Source.Sha256))];
        ILookup<bool, StoredLesson> byUse = db.Lessons.All().ToLookup(lesson => scans.Contains((lesson.Page, lesson.Sha256)));
        (Lessons, UnusedLessons) = ([.. byUse[true]], [.. byUse[false]]);
        _lessonCounts = Lessons.CountBy(lesson => lesson.Page).ToDictionary();
    }

    public IndexVersion Version { get; }

    /// <summary>In the order of their names.</summary>
    public IReadOnlyList<IndexedPage> Pages { get; }

    /// <summary>Its positions are those of <see cref="Pages"/>.</summary>
    public PageNames Names { get; }

    /// <summary>By the name of their encoder.</summary>
    public IReadOnlyDictionary<string, IndexedModel> Models { get; }

    /// <summary>The lessons whose scan is that of their page now. By page in ordinal order, and then from the top.</summary>
    public IReadOnlyList<StoredLesson> Lessons { get; }

    /// <summary>The lessons whose page was removed, or has another scan that they do not fit.</summary>
    public IReadOnlyList<StoredLesson> UnusedLessons { get; }

    /// <summary>The names of the encoders that wrote its pages.</summary>
    public IEnumerable<string> Encoders => _byEncoder.Keys;

    /// <summary>Kept by <see cref="ConvertedPageSet.Model"/>.</summary>
    public Dictionary<IEngine, TaughtModel?> Conversions { get; } = [];

    public IEnumerable<StoredLesson> LessonsOf(string encoder) =>
        Lessons.Where(lesson => Page(lesson.Page).Encoder.Name == encoder);

    public IReadOnlyList<IndexedPage> PagesOf(string encoder) => _byEncoder.GetValueOrDefault(encoder, []);

    /// <summary>The position in <see cref="PagesOf"/> of the page with exactly this name, or -1.</summary>
    public int PositionOf(string encoder, string name) => _positions.GetValueOrDefault((encoder, name), -1);

    public PageInfo Describe(StoredPage page) => new(page, _lessonCounts.GetValueOrDefault(page.Name));

    /// <summary>Whether an engine's model waits to be learned again. See <see cref="ModelTable.MarkOutdated"/>.</summary>
    public bool IsOutdated(IEngine engine) =>
        Models.GetValueOrDefault(engine.Encoder.Name)?.Stored.Source.LessonsChecksum == ModelSource.Outdated;

    /// <summary>The one page that a name means; null if there is none, or several.</summary>
    public StoredPage? Find(string name) => Names.Find(name) is [int position] ? Pages[position].Stored : null;

    /// <summary>The one page that a name means.</summary>
    /// <exception cref="ArgumentException">There is none, or several.</exception>
    public StoredPage Page(string name) => Find(name) ?? throw new ArgumentException(Names.WhyNotFound(name));
}
