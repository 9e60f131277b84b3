using Akin.Imaging;
using Akin.Spotting.Storage;

namespace Akin.Spotting;

/// <summary>Finds the stored lessons that hold for a page that has just been read.</summary>
/// <remarks>
/// A scan that was saved again, or at another resolution, has a new hash and the same text. So a lesson of the page's
/// earlier scan is kept in use if its box shows the same ink on both. An unused lesson returns with its own scan.
/// </remarks>
internal sealed class LessonTransfer(IndexStore store, IEngine engine, int maxMegapixels)
{
    private readonly IndexSnapshot _before = store.Snapshot();

    private ILookup<string, StoredLesson> Unused => field ??= _before.UnusedLessons.ToLookup(lesson => lesson.Sha256);

    public static string NoLongerFits(StoredLesson stored) =>
        $"The lesson '{stored.Lesson.Text}' at {stored.Lesson.Region.Spelled} no longer fits, since the scan has changed. " +
        "It is kept, but not used.";

    /// <param name="name">The page's name, under which the index may still have its earlier scan.</param>
    /// <param name="source">Its new scan.</param>
    /// <param name="page">What was read from that.</param>
    public Outcome To(string name, ScanSource source, EncodedPage page)
    {
        StoredLesson Moved(StoredLesson old, Box box) => new(old.Lesson with { Region = new Region(name, box) }, source.Sha256);
        var outcome = new Outcome(
            [.. Unused[source.Sha256].Where(old => PageNames.Frame(old.Page) == PageNames.Frame(name))
                .Select(old => (old, Moved(old, old.Lesson.Region.Box)))],
            []);
        if (_before.Find(name) is not { } earlier || earlier.Name != name || earlier.Source.Sha256 == source.Sha256)
        {
            return outcome;
        }

        using var reader = new IndexReader(store.File, keepsConnections: false);
        List<StoredLesson> lessons = reader.Read(db => db.Lessons.On(earlier));
        InkComparison? ink = lessons.Count > 0 && Redraw(earlier) is { } old ? new InkComparison(old, engine.Redraw(page)) : null;
        foreach (StoredLesson lesson in lessons)
        {
            if (ink?.Follow(lesson.Lesson.Region.Box) is { } box)
            {
                outcome.Moved.Add((lesson, Moved(lesson, box)));
            }
            else
            {
                outcome.Left.Add(lesson);
            }
        }

        return outcome;
    }

    /// <summary>Null if the stored page cannot be drawn, which must not stop a new scan from replacing it.</summary>
    private GreyImage? Redraw(StoredPage page)
    {
        try
        {
            return store.Read(view => view.Redraw(page, maxMegapixels));
        }
        catch (InputException)
        {
            return null;
        }
    }

    /// <summary>The lessons to store anew, each as it is and as it will be, and those that no longer fit.</summary>
    public sealed record Outcome(List<(StoredLesson Old, StoredLesson New)> Moved, List<StoredLesson> Left);
}
