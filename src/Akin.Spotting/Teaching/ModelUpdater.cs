using Akin.Spotting.Storage;

namespace Akin.Spotting;

/// <summary>A stored change of lessons: the revision of the index that has it, and the engines whose pages it concerns.</summary>
internal sealed record LessonChange(long Revision, IReadOnlyList<IEngine> Engines);

/// <summary>Learns an engine's model afresh from all its lessons, with no transaction open meanwhile.</summary>
/// <remarks>
/// A model is stored with the revision whose lessons it was learned from, and never replaces one of a later revision. So
/// of several processes that teach at once, the one that saw the most lessons wins, whichever finishes last. Within a
/// process calls take turns, and the lessons that arrive during one round share the next.
/// </remarks>
internal sealed class ModelUpdater(IndexStore store)
{
    private readonly Lock _learning = new();

    /// <summary>Returns when the engines' models are those of the change's revision or of a later one.</summary>
    public void Update(LessonChange change, WorkOptions work)
    {
        lock (_learning)
        {
            foreach (IEngine engine in change.Engines)
            {
                while (!store.Read(view => TryUpdate(view, engine, change.Revision, work), isLong: true))
                {
                    work.CancellationToken.ThrowIfCancellationRequested();
                }
            }
        }
    }

    /// <summary>False if all the lessons went while they were learned, as when another index took this one's place.</summary>
    private bool TryUpdate(IndexView view, IEngine engine, long revision, WorkOptions work)
    {
        (IndexSnapshot index, string encoder) = (view.Snapshot, engine.Encoder.Name);
        if (index.Models.GetValueOrDefault(encoder)?.Stored.Revision >= revision)
        {
            return true;
        }

        StoredLesson[] lessons = [.. index.Lessons.Where(lesson => index.Page(lesson.Page).Encoder.Name == encoder)];
        byte[]? model = lessons.Length == 0
            ? null
            : engine.Learn(view.PageSetOf(engine), Array.ConvertAll(lessons, stored => stored.Lesson), work);
        bool isCurrent = false;
        store.File.Write(db =>
        {
            isCurrent = lessons.Length == 0 || db.Lessons.All().Intersect(lessons).Any();
            if (isCurrent)
            {
                db.Models.Put(encoder, index.Version.Revision, model);
            }
        });
        return isCurrent;
    }
}
