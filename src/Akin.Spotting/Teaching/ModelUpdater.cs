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
    // How often a call that waits for its turn looks whether it was cancelled.
    private static readonly TimeSpan CancellationInterval = TimeSpan.FromMilliseconds(100);

    private readonly Lock _learning = new();

    /// <summary>Brings some engines' models up to date with the lessons, and then all pages with the models.</summary>
    /// <param name="engines">Those whose lessons may have changed.</param>
    /// <param name="seed">Null for that of the last model.</param>
    /// <param name="work">Threads, progress and cancellation.</param>
    /// <returns>The warnings of the learning.</returns>
    public List<string> Update(IEnumerable<IEngine> engines, int? seed, WorkOptions work)
    {
        while (!_learning.TryEnter(CancellationInterval))
        {
            work.CancellationToken.ThrowIfCancellationRequested();
        }

        try
        {
            List<string> warnings = [.. engines.SelectMany(engine => Learn(engine, seed, work))];

            // Also where nothing was learned: a run may have been stopped, or a page indexed while its model was replaced.
            foreach (IAdaptiveEngine engine in store.Engines.OfType<IAdaptiveEngine>().Where(HasOutdatedPages))
            {
                PageReencoder.Run(store, engine, work);
            }

            return warnings;
        }
        finally
        {
            _learning.Exit();
        }
    }

    /// <summary>Finishes what an interrupted call began: learning an outdated model, or reading the pages with it.</summary>
    public void Resume(WorkOptions work) => Update(store.Engines.Where(store.Snapshot().IsOutdated), seed: null, work);

    private bool HasOutdatedPages(IAdaptiveEngine engine)
    {
        IndexSnapshot index = store.Snapshot();
        long? model = index.Models.GetValueOrDefault(engine.Encoder.Name)?.Stored.Checksum;
        return index.PagesOf(engine.Encoder.Name).Any(page => page.Stored.Model != model);
    }

    private IReadOnlyList<string> Learn(IEngine engine, int? seed, WorkOptions work)
    {
        IReadOnlyList<string>? warnings;
        while ((warnings = store.Read(view => TryLearn(view, engine, seed, work), isLong: true)) is null)
        {
            work.CancellationToken.ThrowIfCancellationRequested();
        }

        return warnings;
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
