namespace Akin.Spotting;

/// <summary>Scanned pages in one file that holds all that a search needs. Safe to use from several threads.</summary>
/// <example><code>
/// using var book = BookIndex.OpenOrCreate("book.akin");
/// book.Add(["scans"]);
/// SpotResult found = book.Spot(Query.At(new Region("0018.tif", 400, 380)));
/// </code></example>
public sealed class BookIndex : IDisposable
{
    private readonly IndexFile _file;
    private readonly PageTable _pages;
    private readonly LessonTable _lessons;
    private readonly Course _course;
    private readonly WordSearch _wordSearch = new();
    private readonly Lock _writing = new();
    private readonly Lock _loading = new();
    private Snapshot? _snapshot;

    private BookIndex(string path, bool create)
    {
        _file = new IndexFile(path, create);
        (_pages, _lessons) = (new PageTable(_file), new LessonTable(_file));
        _course = new Course(_lessons, path);
    }

    /// <summary>The names of the pages, in order. Numbers in them count by value, so 2 comes before 10.</summary>
    public IReadOnlyList<string> Pages => [.. Catalogue.Pages.Select(page => page.Stored.Name)];

    /// <summary>Whether it has been taught any letters, which typed queries need.</summary>
    public bool IsTaught => Current().Alphabet.Value is not null;

    internal Catalogue Catalogue => Current().Catalogue;

    /// <summary>The letters and signs that it knows.</summary>
    internal IReadOnlyList<string> Letters => Current().Alphabet.Value?.Known ?? [];

    internal IReadOnlyList<Transcription> Lessons => _lessons.All();

    /// <summary>Opens an index.</summary>
    /// <exception cref="InputException">The file is missing, no index, or of a newer format.</exception>
    public static BookIndex Open(string path) => new(path ?? throw new ArgumentNullException(nameof(path)), create: false);

    /// <summary>Opens an index, or makes an empty one. Any other file of that name is refused and left alone.</summary>
    /// <exception cref="InputException">The file is no index or of a newer format, or cannot be made.</exception>
    public static BookIndex OpenOrCreate(string path) => new(path ?? throw new ArgumentNullException(nameof(path)), create: true);

    /// <summary>
    /// Indexes the scans that are new or changed, on all cores. Each page is saved as it is done, so the same call resumes
    /// after an interruption.
    /// </summary>
    /// <param name="scansOrFolders">Images and PDFs, and folders to search for them at any depth.</param>
    /// <param name="work">Threads, progress, and what to do with a scan that cannot be read.</param>
    /// <exception cref="InputException">
    /// The index cannot be written, or a scan cannot be read and <see cref="WorkOptions.Skipped"/> is not set.
    /// </exception>
    public IndexReport Add(IEnumerable<string> scansOrFolders, WorkOptions? work = null) =>
        Add(scansOrFolders, work, debugFolder: null);

    /// <summary>
    /// Learns the book's letters from transcribed words or lines, together with all that it was taught before. A lesson in
    /// the place of an earlier one replaces it.
    /// </summary>
    /// <param name="transcriptions">About a page of words is enough. Those that fit no page are named in the report.</param>
    /// <param name="work">Threads, progress and cancellation.</param>
    /// <exception cref="InputException">None of the transcriptions is on an indexed page with text in its box.</exception>
    public TeachReport Teach(IEnumerable<Transcription> transcriptions, WorkOptions? work = null)
    {
        ArgumentNullException.ThrowIfNull(transcriptions);
        Transcription[] given = [.. transcriptions];
        if (Array.Exists(given, each => each is not { Region.Page: not null, Text: not null }))
        {
            throw new ArgumentException("Each transcription needs a region, its page and a text.", nameof(transcriptions));
        }

        work ??= WorkOptions.Default;
        Course.Enrolment enrolment = Read(now => _course.Enrol(given, now.Catalogue, work));
        lock (_writing)
        {
            return _course.Complete(enrolment, Catalogue, work);
        }
    }

    /// <summary>Finds a word.</summary>
    /// <param name="query">The word: typed, at a place, or in an image.</param>
    /// <param name="options">How many hits to return, and how to compare.</param>
    /// <param name="work">Threads and cancellation.</param>
    /// <exception cref="ArgumentException">The place is on no indexed page, or the text is empty or over 200 letters.</exception>
    /// <exception cref="InputException">The query is typed and the index untaught, or its image shows no word.</exception>
    public SpotResult Spot(Query query, SpotOptions? options = null, WorkOptions? work = null) =>
        Spot(query, options, work, exhaustively: false);

    /// <inheritdoc/>
    public void Dispose() => _file.Dispose();

    /// <summary>With a folder, every page is analysed again and drawn there.</summary>
    internal IndexReport Add(IEnumerable<string> scansOrFolders, WorkOptions? work, string? debugFolder)
    {
        ArgumentNullException.ThrowIfNull(scansOrFolders);
        string[] given = [.. scansOrFolders];
        if (Array.Exists(given, path => path is null))
        {
            throw new ArgumentException("A path is null.", nameof(scansOrFolders));
        }

        lock (_writing)
        {
            return new Indexer(_pages, work ?? WorkOptions.Default, debugFolder).Run(given);
        }
    }

    internal SpotResult Spot(Query query, SpotOptions? options, WorkOptions? work, bool exhaustively)
    {
        ArgumentNullException.ThrowIfNull(query);
        options ??= new();
        work ??= WorkOptions.Default;
        return Read(now =>
        {
            var spotter = new Spotter(now.Catalogue, _wordSearch, options, work.Quietly) { IsExhaustive = exhaustively };
            return query switch
            {
                { Region: { } region } => spotter.At(region),
                { ImagePath: { } path } => spotter.FromImage(path, work.MaxMegapixels),
                _ => spotter.Typed(query.Text!, Taught(now)),
            };
        });
    }

    /// <summary>The alignment of a typed word, or of the text at a place, with a hit. As SVG.</summary>
    /// <exception cref="ArgumentException">There is no text at one of the places.</exception>
    internal string Explain(Query query, Region hit) => Read(now => query.Region is { } example
        ? WordDrawing.OfExample(now.Catalogue, example, hit)
        : WordDrawing.OfTyped(now.Catalogue, Taught(now), query.Text!, hit));

    private Alphabet Taught(Snapshot now) => now.Alphabet.Value ?? throw new InputException(
        _file.Path,
        "The index has not been taught its letters, so it can search only by example. Teach it about a page of words in " +
        "`akin serve`, or run `akin teach INDEX TRANSCRIPT` with PAGE XML, ALTO or a table of page, x, y, w, h and text.");

    /// <summary>Lines are read as they are wanted, so work starts again if a page was indexed anew under it.</summary>
    private T Read<T>(Func<Snapshot, T> use)
    {
        while (true)
        {
            Snapshot now = Current();
            try
            {
                return use(now);
            }
            catch (InputException)
            {
                // Not in a filter, which would run while the thrower still holds its locks.
                if (!now.Catalogue.Pages.Except(Catalogue.Pages).Any())
                {
                    throw;
                }
            }
        }
    }

    /// <summary>What searches see. It is read again after any write, by this process or another.</summary>
    private Snapshot Current()
    {
        lock (_loading)
        {
            (long, long) version = _file.Version;
            if (_snapshot is null || _snapshot.Version != version)
            {
                var alphabet = new Lazy<Alphabet?>(_lessons.Alphabet, LazyThreadSafetyMode.PublicationOnly);
                _snapshot = new Snapshot(version, new Catalogue(_pages, _snapshot?.Catalogue), alphabet);
            }

            return _snapshot;
        }
    }

    private sealed record Snapshot((long, long) Version, Catalogue Catalogue, Lazy<Alphabet?> Alphabet);
}
