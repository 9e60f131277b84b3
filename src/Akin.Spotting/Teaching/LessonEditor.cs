using Akin.Spotting.Storage;

namespace Akin.Spotting;

/// <summary>Adds and removes an index's lessons, and then has its models learned again.</summary>
/// <remarks>The lessons are stored first, in a short transaction, so an interruption of the learning loses none.</remarks>
internal sealed class LessonEditor(IndexStore store, ModelUpdater models)
{
    public TeachReport Teach(IReadOnlyList<Transcription> given, int? seed, WorkOptions work)
    {
        (List<Transcription> lessons, List<string> warnings, IEngine[] engines) = store.Read(view =>
        {
            (List<Transcription> placed, List<string> leftOut) = new LessonPlacement(view, work).Place(given);
            return (placed, leftOut, Add(placed, view));
        });
        warnings.AddRange(models.Update(engines, seed, work));
        return store.Read(view => view.Snapshot.Lessons.Count > 0
            ? new TeachReport(lessons.Count, view.Snapshot.Lessons.Count, view.Letters, [.. warnings, .. Unused(view.Snapshot)])
            : throw new InputException(view.Path, "The index or its pages were replaced while it was taught. Teach it again."));
    }

    /// <inheritdoc cref="BookIndex.RemoveLessons"/>
    public int Remove(IReadOnlyList<Transcription> lessons, WorkOptions work)
    {
        (StoredLesson[] chosen, IEngine[] engines) = store.Read(view => (
            Find(lessons, view.Snapshot), view.PageSets.Select(pages => pages.Engine).ToArray()));
        if (chosen.Length == 0)
        {
            return 0;
        }

        // Every engine learns again, since an unused lesson may have been in use when any of the models was learned.
        int removed = 0;
        store.File.Write(db => removed = chosen.Count(db.Lessons.Remove));
        models.Update(engines, seed: null, work);
        return removed;
    }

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
