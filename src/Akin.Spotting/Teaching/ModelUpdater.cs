using Akin.Spotting.Storage;

namespace Akin.Spotting;

/// <summary>Learns an engine's model afresh from all its lessons, with no transaction open meanwhile.</summary>
/// <remarks>
/// A model is stored with the revision whose lessons it was learned from, and never replaces one of a later revision. So
/// of several processes that teach at once, the one that saw the most lessons wins, whichever finishes last. Within a
/// process calls take turns, and the lessons that arrive during one round share the next.
/// </remarks>
internal sealed class ModelUpdater(IndexStore store)
{
    private readonly Lock _learning = new();

    /// <summary>Brings the engines' models, and the frames of their pages, up to date with the lessons. Returns warnings.</summary>
    /// <param name="engines">Those whose lessons may have changed.</param>
    /// <param name="seed">Null for that of the last model.</param>
    /// <param name="work">Threads, progress and cancellation.</param>
    public List<string> Update(IEnumerable<IEngine> engines, int? seed, WorkOptions work)
    {
        var warnings = new List<string>();
        lock (_learning)
        {
            foreach (IEngine engine in engines)
            {
                IReadOnlyList<string>? learned;
                while ((learned = store.Read(view => TryLearn(view, engine, seed, work), isLong: true)) is null)
                {
                    work.CancellationToken.ThrowIfCancellationRequested();
                }

                warnings.AddRange(learned);
                if (engine is IAdaptiveEngine adaptive)
                {
                    PageReencoder.Run(store, adaptive, work);
                }
            }
        }

        return warnings;
    }

    /// <summary>Finishes what an interrupted call began: learning an outdated model, or reading the pages with it.</summary>
    public void Resume(WorkOptions work)
    {
        Update(store.Engines.Where(store.Snapshot().IsOutdated), seed: null, work);
        lock (_learning)
        {
            IndexSnapshot index = store.Snapshot();
            foreach (IAdaptiveEngine engine in store.Engines.OfType<IAdaptiveEngine>())
            {
                long? model = index.Models.GetValueOrDefault(engine.Encoder.Name)?.Stored.Checksum;
                if (index.PagesOf(engine.Encoder.Name).Any(page => page.Stored.Model != model))
                {
                    PageReencoder.Run(store, engine, work);
                }
            }
        }
    }

    /// <summary>Null if all the lessons went while they were learned, as when another index took this one's place.</summary>
    private IReadOnlyList<string>? TryLearn(IndexView view, IEngine engine, int? seed, WorkOptions work)
    {
        (IndexSnapshot index, string encoder) = (view.Snapshot, engine.Encoder.Name);
        StoredModel? earlier = index.Models.GetValueOrDefault(encoder)?.Stored;
        StoredLesson[] lessons = [.. index.LessonsOf(encoder)];
        var source = new ModelSource(index.Version.Revision, LessonTable.Checksum(lessons), seed ?? earlier?.Source.Seed ?? 0);
        if (earlier is null ? lessons.Length == 0 : earlier.Source == source with { Revision = earlier.Source.Revision })
        {
            return [];
        }

        LearningResult result = lessons.Length == 0
            ? new LearningResult(null, [])
            : engine.Learn(view.PageSetOf(engine), Array.ConvertAll(lessons, stored => stored.Lesson), source.Seed, work);
        bool isCurrent = false;
        store.File.Write(db =>
        {
            isCurrent = lessons.Length == 0 || db.Lessons.All().Intersect(lessons).Any();
            if (isCurrent)
            {
                db.Models.Put(encoder, source, result.Model);
            }
        });
        return isCurrent ? result.Warnings : null;
    }
}
