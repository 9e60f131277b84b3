using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using Akin.Files;
using Akin.Imaging;
using Akin.Spotting.Storage;

namespace Akin.Spotting;

/// <summary>Scanned pages in one file that holds all that a search needs. Safe to use from several threads.</summary>
/// <remarks>Each call sees the file as it is then, whichever process last wrote or replaced it.</remarks>
/// <example><code>
/// using var book = BookIndex.OpenOrCreate("book.akin");
/// book.Add(["scans"]);
/// SpotResult found = book.Spot(Query.At(new Region("0018.tif", 400, 380)));
/// </code></example>
[SuppressMessage("ApiDesign", "RS0027", Justification = "The overloads with optional parameters were released first.")]
public sealed class BookIndex : IDisposable
{
    private readonly IndexFile _file;
    private readonly ModelUpdater _models;
    private readonly LessonEditor _lessons;

    /// <param name="path">The file.</param>
    /// <param name="create">Whether a missing one is made.</param>
    /// <param name="engines">The default comes first.</param>
    internal BookIndex(string path, bool create, IReadOnlyList<IEngine> engines)
    {
        ArgumentNullException.ThrowIfNull(path);
        _file = new IndexFile(path, create);
        Store = new IndexStore(_file, engines, TimeProvider.System);
        _models = new ModelUpdater(Store);
        _lessons = new LessonEditor(Store, _models);
    }

    /// <summary>The names of the pages, in order. Numbers in them count by value, so 2 comes before 10.</summary>
    public IReadOnlyList<string> Pages => [.. Store.Snapshot().Pages.Select(page => page.Stored.Name)];

    /// <summary>Whether it has learned from any lessons. Pages that were indexed fast need that for typed queries.</summary>
    public bool IsTaught => Store.Snapshot().Models.Count > 0;

    /// <summary>The taught words and lines that are in use, page by page and from the top.</summary>
    public IReadOnlyList<Transcription> Lessons => InPageOrder(Store.Snapshot().Lessons);

    /// <summary>
    /// The lessons whose page was removed, or got another scan that they do not fit. They are kept until they are removed,
    /// and are used again if their scan is indexed again.
    /// </summary>
    public IReadOnlyList<Transcription> UnusedLessons => InPageOrder(Store.Snapshot().UnusedLessons);

    /// <summary>The letters and signs that it knows.</summary>
    internal IReadOnlyList<string> Letters => Store.Read(view => view.Letters);

    /// <summary>Whether any of its pages can be searched for a typed word.</summary>
    internal bool CanType => Store.Read(view => view.PageSets.Any(pages => pages.Engine.CanType(pages)));

    /// <summary>For this library, its tests and its benchmarks. Other projects use the members beside it.</summary>
    internal IndexStore Store { get; }

    /// <summary>Opens an index. One of an earlier format is read as it is, and migrated when it is first changed.</summary>
    /// <exception cref="InputException">The file is missing, no index, or of a newer format.</exception>
    public static BookIndex Open(string path) => new(path, create: false, EngineRegistry.Create());

    /// <summary>Opens an index, or makes an empty one. Any other file of that name is refused and left alone.</summary>
    /// <exception cref="InputException">The file is no index or of a newer format, or cannot be made.</exception>
    public static BookIndex OpenOrCreate(string path) => new(path, create: true, EngineRegistry.Create());

    /// <summary>The pages, in the order of <see cref="Pages"/>.</summary>
    public IReadOnlyList<PageInfo> ListPages()
    {
        IndexSnapshot index = Store.Snapshot();
        return [.. index.Pages.Select(page => index.Describe(page.Stored))];
    }

    /// <summary>
    /// Indexes the scans that are new or changed, on all cores. Each page is saved as it is done, so the same call resumes
    /// after an interruption. A scan that was renamed or moved is known by its content, and keeps its page and its lessons.
    /// </summary>
    /// <remarks>It waits for any other call that is adding or removing pages of the same file.</remarks>
    /// <param name="scansOrFolders">Images and PDFs, and folders to search for them at any depth.</param>
    /// <param name="work">Threads, progress, and what to do with a scan that cannot be read.</param>
    /// <exception cref="InputException">
    /// The index cannot be written, or a scan cannot be read and <see cref="WorkOptions.Skipped"/> is not set.
    /// </exception>
    public IndexReport Add(IEnumerable<string> scansOrFolders, WorkOptions? work = null) =>
        Add(scansOrFolders, work, new IndexOptions());

    /// <inheritdoc cref="Add(IEnumerable{string}, WorkOptions?)"/>
    /// <param name="scansOrFolders">Images and PDFs, and folders to search for them at any depth.</param>
    /// <param name="work">Threads, progress, and what to do with a scan that cannot be read.</param>
    /// <param name="options">Which encoder reads them. A given page that the other one has read is read again.</param>
    public IndexReport Add(IEnumerable<string> scansOrFolders, WorkOptions? work, IndexOptions options)
    {
        ArgumentNullException.ThrowIfNull(options);
        IEngine engine = options.Fast ? Store.Engines[^1] : Store.Engines[0];
        var indexer = new Indexer(Store, engine, _models, work ?? WorkOptions.Default, options.DebugFolder);
        return indexer.Run(WithoutNulls(scansOrFolders));
    }

    /// <summary>Removes pages, and returns their names.</summary>
    /// <remarks>Their lessons go to another page with the same scan, or else become <see cref="UnusedLessons"/>.</remarks>
    /// <param name="pages">Each exactly as in <see cref="Pages"/>, or without its #N for all of a multi-page file.</param>
    /// <param name="work">Progress and cancellation, while it waits as <c>Add</c> does.</param>
    /// <exception cref="ArgumentException">The index lacks one of the pages. Then none is removed.</exception>
    /// <exception cref="InputException">The index cannot be written.</exception>
    public IReadOnlyList<string> Remove(IEnumerable<string> pages, WorkOptions? work = null) =>
        RemovePages(WithoutNulls(pages), missing: false, work).Pages;

    /// <summary>Removes the pages whose scans are gone, as <see cref="Remove"/> does, and returns their names.</summary>
    /// <param name="work">Progress and cancellation, while it waits as <c>Add</c> does.</param>
    /// <exception cref="InputException">All scans are gone, as on an unplugged drive, or the index cannot be written.</exception>
    public IReadOnlyList<string> RemoveMissing(WorkOptions? work = null) => RemovePages([], missing: true, work).Pages;

    /// <summary>
    /// Learns the book's letters from transcribed words or lines, together with all that it was taught before. A lesson in
    /// the place of an earlier one replaces it. The lessons are stored before the learning starts, and the pages are read
    /// again after it, one by one. Searches go on meanwhile, and the same call resumes after an interruption.
    /// </summary>
    /// <param name="transcriptions">About three pages of a hand, or one of print. The report names any that fit no page.</param>
    /// <param name="work">Threads, progress and cancellation.</param>
    /// <exception cref="InputException">None of the transcriptions is on an indexed page with text in its box.</exception>
    public TeachReport Teach(IEnumerable<Transcription> transcriptions, WorkOptions? work = null) =>
        Teach(transcriptions, work, new TeachOptions());

    /// <inheritdoc cref="Teach(IEnumerable{Transcription}, WorkOptions?)"/>
    /// <param name="transcriptions">Words or lines. Those that fit no page are named in the report.</param>
    /// <param name="work">Threads, progress and cancellation.</param>
    /// <param name="options">The seed.</param>
    public TeachReport Teach(IEnumerable<Transcription> transcriptions, WorkOptions? work, TeachOptions options)
    {
        ArgumentNullException.ThrowIfNull(options);
        Transcription[] given = WithoutNulls(transcriptions);
        return Array.TrueForAll(given, each => each is { Region.Page: not null, Text: not null })
            ? _lessons.Teach(given, options.Seed, work ?? WorkOptions.Default)
            : throw new ArgumentException("Each transcription needs a region, its page and a text.", nameof(transcriptions));
    }

    /// <summary>Removes lessons, learns the letters again from the others, and returns how many were removed.</summary>
    /// <param name="lessons">From <see cref="Lessons"/> or <see cref="UnusedLessons"/>. Any others are ignored.</param>
    /// <param name="work">Threads, progress and cancellation.</param>
    /// <exception cref="InputException">The index cannot be written.</exception>
    public int RemoveLessons(IEnumerable<Transcription> lessons, WorkOptions? work = null) =>
        _lessons.Remove(WithoutNulls(lessons), work ?? WorkOptions.Default);

    /// <summary>Finds a word.</summary>
    /// <param name="query">The word: typed, at a place, or in an image.</param>
    /// <param name="options">How many hits to return, and how to compare.</param>
    /// <param name="work">Threads and cancellation.</param>
    /// <exception cref="ArgumentException">The place is on no indexed page, or the text is empty or over 200 letters.</exception>
    /// <exception cref="InputException">The query's image shows no word, or a typed one needs lessons first.</exception>
    public SpotResult Spot(Query query, SpotOptions? options = null, WorkOptions? work = null)
    {
        ArgumentNullException.ThrowIfNull(query);
        return Store.Read(view => new Spotter(view, work ?? WorkOptions.Default).Spot(query, options ?? new()));
    }

    /// <inheritdoc/>
    public void Dispose() => _file.Dispose();

    /// <summary>Whether a file begins as an index does, as any SQLite database does.</summary>
    internal static bool MayBeIndex(string path) => InputFile.BeginsWith(path, "SQLite format 3"u8);

    /// <summary>The one page that a name means, as in a query.</summary>
    /// <exception cref="ArgumentException">There is none, or several.</exception>
    internal PageInfo Page(string name)
    {
        IndexSnapshot index = Store.Snapshot();
        return index.Describe(index.Page(name));
    }

    /// <summary>Both kinds of removal in one transaction. Also counts the lessons that fell unused.</summary>
    internal (string[] Pages, int UnusedLessons) RemovePages(string[] names, bool missing, WorkOptions? work) =>
        PageRemoval.Run(Store, names, missing, work ?? WorkOptions.Default);

    /// <inheritdoc cref="IndexView.Words"/>
    internal IReadOnlyList<Region> Words(string page) => Store.Read(view => view.Words(view.Snapshot.Page(page)));

    /// <inheritdoc cref="IndexView.Picture"/>
    internal ColourImage Picture(string page, int maxMegapixels) =>
        Store.Read(view => view.Picture(view.Snapshot.Page(page), maxMegapixels));

    /// <summary>The alignment of a typed word, or of the text at a place, with a hit. As SVG.</summary>
    /// <exception cref="ArgumentException">There is no text at one of the places.</exception>
    internal string Explain(Query query, Region hit, WorkOptions? work = null, bool matchCase = false) =>
        Store.Read(view => new Spotter(view, work ?? WorkOptions.Default).Explain(query, hit, matchCase));

    /// <inheritdoc cref="LessonEditor.Store"/>
    internal TeachReport StoreLessons(IReadOnlyList<Transcription> lessons, WorkOptions work) => _lessons.Store(lessons, work);

    /// <inheritdoc cref="LessonEditor.LearnStored"/>
    internal IReadOnlyList<string>? LearnStoredLessons(WorkOptions work) => _lessons.LearnStored(work);

    private static Transcription[] InPageOrder(IEnumerable<StoredLesson> lessons) =>
        [.. lessons.GroupBy(stored => stored.Page, stored => stored.Lesson with { ScanHash = stored.Sha256 })
            .OrderBy(page => PageNames.SortKey(page.Key), StringComparer.Ordinal).SelectMany(page => page)];

    private static T[] WithoutNulls<T>(IEnumerable<T> items, [CallerArgumentExpression(nameof(items))] string? name = null)
    {
        ArgumentNullException.ThrowIfNull(items, name);
        T[] all = [.. items];
        return Array.Exists(all, item => item is null) ? throw new ArgumentException("An item is null.", name) : all;
    }
}
