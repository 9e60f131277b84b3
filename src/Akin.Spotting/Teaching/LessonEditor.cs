using Akin.Spotting.Storage;

namespace Akin.Spotting;

/// <summary>Adds and removes an index's lessons, and then has its models learned again.</summary>
/// <remarks>The lessons are stored first, in a short transaction, so an interruption of the learning loses none.</remarks>
internal sealed class LessonEditor(IndexStore store, ModelUpdater models)
{
    public TeachReport Teach(IReadOnlyList<Transcription> given, int? seed, WorkOptions work)
    {
        (int stored, List<string> warnings, IEngine[] engines) = PlaceAndAdd(given, work);
        return Report(stored, [.. warnings, .. models.Update(engines, seed, work)]);
    }

    /// <summary>The quick first half of teaching: it checks and stores lessons, and learns nothing.</summary>
    /// <exception cref="InputException">None of them is on an indexed page with text in its box.</exception>
    public TeachReport Store(IReadOnlyList<Transcription> given, WorkOptions work)
    {
        (int stored, List<string> warnings, _) = PlaceAndAdd(given, work);
        return Report(stored, warnings);
    }

    /// <summary>The second half of teaching, or what an interruption left of it. It writes nothing if nothing is left.</summary>
    /// <returns>The warnings of the learning. Null if no model had to be learned.</returns>
    public IReadOnlyList<string>? LearnStored(WorkOptions work)
    {
        (IndexSnapshot before, IEngine[] engines) = store.Read(view => (
            view.Snapshot,
            view.PageSets.Select(pages => pages.Engine).Where(engine => MayLearn(view.Snapshot, engine)).ToArray()));
        List<string> warnings = models.Update(engines, seed: null, work);
        return Sources(before).SetEquals(Sources(store.Snapshot())) ? null : warnings;

        static HashSet<ModelSource> Sources(IndexSnapshot index) => [.. index.Models.Values.Select(model => model.Stored.Source)];
    }

    /// <inheritdoc cref="BookIndex.RemoveLessons"/>
    public int Remove(IReadOnlyList<Transcription> lessons, WorkOptions work)
    {
        (StoredLesson[] chosen, IEngine[] engines) = store.Read(view => (
            Find(lessons, view.Snapshot), view.PageSets.Select(pages => pages.Engine).ToArray()));
        if (chosen.Length == 0)
        {
            models.Resume(work);
            return 0;
        }

        // Every engine learns again, since an unused lesson may have been in use when any of the models was learned.
        int removed = 0;
        store.File.Write(db =>
        {
            removed = chosen.Count(db.Lessons.Remove);
            Array.ForEach(engines, engine => db.Models.MarkOutdated(engine.Encoder.Name));
        });
        models.Update(engines, seed: null, work);
        return removed;
    }

    /// <summary>
    /// A model whose lessons have all gone with their pages is kept, since it still reads the others. So is that of an index
    /// which nothing has written to since: learning would migrate one of format 1 unasked.
    /// </summary>
    private static bool MayLearn(IndexSnapshot index, IEngine engine) =>
        index.Models.GetValueOrDefault(engine.Encoder.Name) is not { } model
        || (index.LessonsOf(engine.Encoder.Name).Any() && model.Stored.Source.Revision < index.Version.Revision);

    /// <summary>A lesson that the index listed stands for itself alone, and any other for all that are equal to it.</summary>
    private static StoredLesson[] Find(IReadOnlyList<Transcription> lessons, IndexSnapshot index)
    {
        ILookup<Transcription, StoredLesson> stored = index.Lessons.Concat(index.UnusedLessons).ToLookup(each => each.Lesson);
        return [.. lessons.SelectMany(lesson => stored[lesson].Where(each => (lesson.ScanHash ?? each.Sha256) == each.Sha256))];
    }

    private static IEnumerable<string> Unused(IndexSnapshot index) =>
        from page in index.UnusedLessons.CountBy(lesson => lesson.Page)
        let cause = index.Find(page.Key)?.Name == page.Key ? "has changed" : "was removed"
        select $"{page.Key} {cause} since it was taught. Lessons that are kept but not used: {page.Value}. " +
            "`akin lessons INDEX --unused` lists them.";

    private (int Stored, List<string> Warnings, IEngine[] Engines) PlaceAndAdd(
        IReadOnlyList<Transcription> given, WorkOptions work) => store.Read(view =>
        {
            (List<Transcription> placed, List<string> leftOut) = new LessonPlacement(view, work).Place(given);
            return (placed.Count, leftOut, Add(placed, view));
        });

    private TeachReport Report(int stored, List<string> warnings) => store.Read(view => view.Snapshot.Lessons.Count > 0
        ? new TeachReport(stored, view.Snapshot.Lessons.Count, view.Letters, [.. warnings, .. Unused(view.Snapshot)])
        : throw new InputException(view.Path, "The index or its pages were replaced while it was taught. Teach it again."));

    /// <summary>A lesson in the place of an earlier one replaces it. Returns the engines of their pages.</summary>
    private IEngine[] Add(List<Transcription> lessons, IndexView view)
    {
        ILookup<StoredPage, Transcription> byPage = lessons.ToLookup(lesson => view.Snapshot.Page(lesson.Region.Page));
        store.File.Write(db =>
        {
            foreach (IGrouping<StoredPage, Transcription> added in byPage)
            {
                if (!db.Pages.Has(added.Key))
                {
                    throw new InputException(view.Path, $"{added.Key.Name} was indexed again while it was being taught.");
                }

                bool IsReplaced(StoredLesson old) => added.Any(lesson => old.Lesson.Region.IsSamePlace(lesson.Region));
                db.Lessons.On(added.Key).FindAll(IsReplaced).ForEach(old => db.Lessons.Remove(old));
                foreach (Transcription lesson in added)
                {
                    db.Lessons.Add(new StoredLesson(lesson, added.Key.Source.Sha256));
                }
            }
        });
        return [.. byPage.Select(added => view.EngineOf(added.Key)).Distinct()];
    }
}
