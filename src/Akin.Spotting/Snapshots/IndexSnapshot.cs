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

        // Without a checksum, as in format 1, a model's row does not tell whether its blob has changed.
        IndexedModel Share(StoredModel model) =>
            model.Checksum is not null && earlier?.Models.GetValueOrDefault(model.Encoder) is { } kept && kept.Stored == model
                ? kept
                : new IndexedModel(model);
        Models = db.Models.All().ToDictionary(model => model.Encoder, Share);

        HashSet<(string, string)> scans = [.. Pages.Select(page => (page.Stored.Name, page.Stored.Source.Sha256))];
        ILookup<bool, StoredLesson> byUse = db.Lessons.All().ToLookup(lesson => scans.Contains((lesson.Page, lesson.Sha256)));
        (Lessons, UnusedLessons) = ([.. byUse[true]], [.. byUse[false]]);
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

    public IEnumerable<StoredLesson> LessonsOf(string encoder) => Lessons.Where(lesson => Page(lesson.Page).Encoder.Name == encoder);

    public IReadOnlyList<IndexedPage> PagesOf(string encoder) => _byEncoder.GetValueOrDefault(encoder, []);

    /// <summary>The one page that a name means; null if there is none, or several.</summary>
    public StoredPage? Find(string name) => Names.Find(name) is [int position] ? Pages[position].Stored : null;

    /// <summary>The one page that a name means.</summary>
    /// <exception cref="ArgumentException">There is none, or several.</exception>
    public StoredPage Page(string name) => Find(name) ?? throw new ArgumentException(Names.WhyNotFound(name));
}
