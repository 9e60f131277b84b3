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
    private int _ownChanges;
    private Snapshot? _snapshot;

    private BookIndex(string path, bool create)
    {
        _file = new IndexFile(path, create);
        (_pages, _lessons) = (new PageTable(_file), new LessonTable(_file));
        _course = new Course(_lessons, path);
    }

    /// <summary>The names of the pages, in ordinal order.</summary>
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
    /// <param name="scansOrFolders">Images, and folders to search for them at any depth.</param>
    /// <param name="work">Threads, progress, and what to do with a scan that cannot be read.</param>
    public IndexReport Add(IEnumerable<string> scansOrFolders, WorkOptions? work = null) =>
        Add(scansOrFolders, work, debugFolder: null);

    /// <summary>
    /// Learns the book's letters from transcribed words or lines, together with all that it was taught before. A lesson in
    /// the place of an earlier one replaces it.
    /// </summary>
    /// <exception cref="InputException">None of the transcriptions is on an indexed page with text in its box.</exception>
    public TeachReport Teach(IEnumerable<Transcription> transcriptions, WorkOptions? work = null)
    {
        ArgumentNullException.ThrowIfNull(transcriptions);
        work ??= WorkOptions.Default;
        Course.Enrolment enrolment = _course.Enrol([.. transcriptions], Catalogue, work);
        return Write(() => _course.Complete(enrolment, Catalogue, work));
    }

    /// <summary>Finds a word.</summary>
    /// <exception cref="ArgumentException">The query's place is on no indexed page, or its text is empty.</exception>
    /// <exception cref="InputException">The query is typed and the index untaught, or its image shows no word.</exception>
    public SpotResult Spot(Query query, SpotOptions? options = null, WorkOptions? work = null) =>
        Spot(query, options, work, exhaustively: false);

    /// <inheritdoc/>
    public void Dispose() => _file.Dispose();

    /// <summary>With a folder, every page is analysed again and drawn there.</summary>
    internal IndexReport Add(IEnumerable<string> scansOrFolders, WorkOptions? work, string? debugFolder)
    {
        ArgumentNullException.ThrowIfNull(scansOrFolders);
        return Write(() => new Indexer(_pages, work ?? WorkOptions.Default, debugFolder).Run(scansOrFolders));
    }

    internal SpotResult Spot(Query query, SpotOptions? options, WorkOptions? work, bool exhaustively)
    {
        ArgumentNullException.ThrowIfNull(query);
        Snapshot now = Current();
        work ??= WorkOptions.Default;
        var spotter = new Spotter(now.Catalogue, _wordSearch, options ?? new(), work.Quietly) { IsExhaustive = exhaustively };
        return query switch
        {
            { Region: { } region } => spotter.At(region),
            { ImagePath: { } path } => spotter.FromImage(path, work.MaxMegapixels),
            _ => spotter.Typed(query.Text!, Taught(now)),
        };
    }

    /// <summary>The alignment of a typed word, or of the text at a place, with a hit. As SVG.</summary>
    /// <exception cref="ArgumentException">There is no text at one of the places.</exception>
    internal string Explain(Query query, Region hit)
    {
        Snapshot now = Current();
        Finding TextAt(Region place) =>
            now.Catalogue.TextAt(place) ?? throw new ArgumentException($"There is no text at {place.Spelled}.");
        if (query.Region is { } region)
        {
            Passage example = TextAt(region).Passage;
            return WordDrawing.Draw(
                $"The example on {region.Page}", CutWord.Of(example), new ExamplePattern(example), now.Catalogue, TextAt(hit));
        }

        (Alphabet alphabet, string[] letters) = (Taught(now), Spelling.OfQuery(query.Text!));
        return WordDrawing.Draw(
            $"“{query.Text}”, set in the taught letters",
            CutWord.Of(alphabet, letters),
            new TypedPattern(alphabet, letters),
            now.Catalogue,
            TextAt(hit));
    }

    private Alphabet Taught(Snapshot now) => now.Alphabet.Value ?? throw new InputException(
        _file.Path,
        "The index has not been taught its letters, so it can search only by example. Teach it about a page of words in `akin serve`, " +
        "or run `akin teach INDEX TRANSCRIPT` with PAGE XML, ALTO or a table of page, x, y, w, h and text.");

    private T Write<T>(Func<T> change)
    {
        lock (_writing)
        {
            try
            {
                return change();
            }
            finally
            {
                Interlocked.Increment(ref _ownChanges);
            }
        }
    }

    /// <summary>What searches see. It is read again after any write, by this process or another.</summary>
    private Snapshot Current()
    {
        lock (_loading)
        {
            (long, int) version = (_file.OutsideChanges, Volatile.Read(ref _ownChanges));
            if (_snapshot is null || _snapshot.Version != version)
            {
                var alphabet = new Lazy<Alphabet?>(_lessons.Alphabet, LazyThreadSafetyMode.PublicationOnly);
                _snapshot = new Snapshot(version, new Catalogue(_pages, _snapshot?.Catalogue), alphabet);
            }

            return _snapshot;
        }
    }

    private sealed record Snapshot((long Outside, int Own) Version, Catalogue Catalogue, Lazy<Alphabet?> Alphabet);
}
