using Akin.Jobs;
using Akin.Spotting.Storage;

namespace Akin.Spotting;

/// <summary>Brings an index up to date with some scans: has their pages read, and writes a transaction a page.</summary>
/// <param name="store">The index.</param>
/// <param name="engine">Reads the pages that are new or changed, and those that another encoder read.</param>
/// <param name="models">Learns the lessons that are new to the engine.</param>
/// <param name="work">Threads, progress and skipping.</param>
/// <param name="debugFolder">If given, every page is read again and drawn there.</param>
internal sealed class Indexer(IndexStore store, IEngine engine, ModelUpdater models, WorkOptions work, string? debugFolder)
{
    private readonly List<string> _warnings = [];

    public IndexReport Run(IEnumerable<string> filesAndFolders)
    {
        IndexReport report = AddPages(filesAndFolders);

        // Lessons may have come with their pages from another encoder, or a teaching may have been interrupted. A model whose
        // lessons have all gone with their pages is kept, since it still reads the others.
        IndexSnapshot index = store.Snapshot();
        bool mayLackLessons = index.LessonsOf(engine.Encoder.Name).Any()
            && (engine is IAdaptiveEngine || !index.Models.ContainsKey(engine.Encoder.Name));
        IEnumerable<IEngine> due = store.Engines.Where(each => index.IsOutdated(each) || (each == engine && mayLackLessons));
        _warnings.AddRange(models.Update(due, seed: null, work));
        return report;
    }

    private IndexReport AddPages(IEnumerable<string> filesAndFolders)
    {
        using IDisposable turn = store.File.LockPages(work);
        List<ScanFile> files = ScanFile.FindAll(filesAndFolders, work);
        IndexSnapshot before = store.Snapshot();
        var matcher = new ScanMatcher(files, IndexedFile.In(before));
        _warnings.AddRange(matcher.Warnings);
        List<PlannedPage> pages = [.. matcher.Scans.SelectMany(Plan)];
        List<StoredPage> lost = [.. matcher.Overwritten.SelectMany(file => file.Pages), .. matcher.Scans.SelectMany(LostPages)];
        UpdateRows(pages, lost, before);

        List<PlannedPage> due = pages.FindAll(IsDue);
        var transfer = new LessonTransfer(store, engine, work.MaxMegapixels);
        (int indexed, int words, List<string> blank) = (0, 0, []);
        TaughtModel? model = engine is IAdaptiveEngine ? store.Read(view => view.PageSetOf(engine).Model) : null;
        Job<PageItem, EncodedPage> job = PageJob.Create(new EncodingSetup(engine, model), work.MaxMegapixels);
        IEnumerable<Attempt<EncodedPage>> attempts = work.Run("Indexing pages", job, due.ConvertAll(Item));
        foreach ((Attempt<EncodedPage> attempt, PlannedPage planned) in attempts.Zip(due))
        {
            if (!work.IsUsable(NamingThePage(attempt, planned)))
            {
                continue;
            }

            Save(planned, attempt.Value, transfer);
            (indexed, words) = (indexed + 1, words + attempt.Value.Words);
            if (attempt.Value.Words == 0)
            {
                blank.Add(planned.Name);
            }
        }

        return new IndexReport(indexed, pages.Count - due.Count + matcher.CopiedPages, words, blank, _warnings);
    }

    private static IEnumerable<PlannedPage> Plan(MatchedScan scan)
    {
        ILookup<int, StoredPage> earlier = (scan.Earlier?.Pages ?? []).ToLookup(page => page.Source.Frame);
        return Enumerable.Range(0, scan.File.Frames).Select(frame => new PlannedPage(
            scan.File,
            scan.File.PageName(scan.Name, frame),
            scan.Source with { Frame = frame },
            earlier[frame].FirstOrDefault()));
    }

    private static IEnumerable<StoredPage> LostPages(MatchedScan scan) =>
        scan.Earlier?.Pages.Where(page => page.Source.Frame >= scan.File.Frames) ?? [];

    private static Attempt<EncodedPage> NamingThePage(Attempt<EncodedPage> attempt, PlannedPage page) =>
        attempt.Fault is { } fault && fault.File == page.File.Given && page.Frame is int frame
            ? attempt with { Fault = new InputException($"{fault.File}#{frame + 1}", fault.Cause, inner: fault) }
            : attempt;

    private bool IsDue(PlannedPage page) =>
        page.Earlier?.Source.Sha256 != page.Source.Sha256 || page.Earlier.Encoder != engine.Encoder || debugFolder is not null;

    /// <summary>In one transaction: drops lost pages, notes new names, places and dates, and reattaches lessons.</summary>
    private void UpdateRows(List<PlannedPage> pages, List<StoredPage> lost, IndexSnapshot before)
    {
        List<(StoredPage, string)> renamed =
            [.. pages.Where(page => page.Earlier is { } old && old.Name != page.Name).Select(page => (page.Earlier!, page.Name))];
        List<PlannedPage> relocated = pages.FindAll(page => page.Earlier?.Source is { } old
            && (old.Path != page.Source.Path || (old.Sha256 == page.Source.Sha256 && old.Modified != page.Source.Modified)));
        if (lost.Count + renamed.Count + relocated.Count == 0 && !LessonReattachment.IsDue(before))
        {
            return;
        }

        List<StoredLesson> reattached = [];
        store.File.Write(db =>
        {
            lost.ForEach(db.Pages.Remove);
            db.Pages.Rename(renamed);
            relocated.ForEach(page => db.Pages.Relocate(page.Earlier!, page.Source));
            reattached = LessonReattachment.Run(db);
        });
        HashSet<string> gone = [.. lost.Select(page => page.Name)];
        _warnings.AddRange(
            before.Lessons.Where(lesson => gone.Contains(lesson.Page)).Except(reattached).Select(LessonTransfer.NoLongerFits));
    }

    private void Save(PlannedPage planned, EncodedPage page, LessonTransfer transfer)
    {
        LessonTransfer.Outcome lessons = transfer.To(planned.Name, planned.Source, page);
        store.File.Write(db =>
        {
            if (planned.Earlier is { } earlier)
            {
                db.Pages.Remove(earlier);
            }

            db.Pages.Add(planned.Name, planned.Earlier?.FirstName ?? planned.Name, planned.Source, page);
            foreach ((StoredLesson old, StoredLesson moved) in lessons.Moved)
            {
                // A lesson that was corrected or removed meanwhile does not come back.
                if (db.Lessons.Remove(old))
                {
                    db.Lessons.Add(moved);
                }
            }

            // An adaptive model is compared with its lessons at the end of every run, and needs no mark.
            if (engine is not IAdaptiveEngine && (lessons.Moved.Count > 0 || BringsLessonsFromAnotherEncoder(planned, db)))
            {
                db.Models.MarkOutdated(engine.Encoder.Name);
            }
        });
        _warnings.AddRange(lessons.Left.Select(LessonTransfer.NoLongerFits));
    }

    private bool BringsLessonsFromAnotherEncoder(PlannedPage page, IndexConnection db) =>
        page.Earlier is { } earlier && earlier.Encoder.Name != engine.Encoder.Name && db.Lessons.On(earlier).Count > 0;

    private PageItem Item(PlannedPage page) => new(
        page.File.Image,
        page.Frame,
        debugFolder is null ? null : Path.Join(debugFolder, page.Name.Replace(':', '_') + ".png"));

    /// <summary>One page of a scan, and its row in the index so far, if it has one.</summary>
    private sealed record PlannedPage(ScanFile File, string Name, ScanSource Source, StoredPage? Earlier)
    {
        /// <summary>Null if the file has no other page.</summary>
        public int? Frame => File.Frames == 1 ? null : Source.Frame;
    }
}
