using Akin.Spotting.Storage;

namespace Akin.Spotting;

/// <summary>Gives unused lessons to any page that has their scan under another name, such as that of a copy.</summary>
internal static class LessonReattachment
{
    public static bool IsDue(IndexSnapshot index) =>
        Find([.. index.Pages.Select(page => page.Stored)], [.. index.Lessons, .. index.UnusedLessons]).Count > 0;

    /// <summary>Within the caller's write transaction. Returns the lessons that moved, as they were before.</summary>
    public static List<StoredLesson> Run(IndexConnection db)
    {
        List<Move> moves = Find(db.Pages.All(), db.Lessons.All());
        foreach (Move move in moves)
        {
            db.Lessons.Remove(move.Old);
            db.Lessons.Add(move.New);
        }

        foreach (string encoder in moves.Select(move => move.Encoder).Distinct())
        {
            db.Models.MarkOutdated(encoder);
        }

        return moves.ConvertAll(move => move.Old);
    }

    private static List<Move> Find(List<StoredPage> pages, List<StoredLesson> lessons)
    {
        ILookup<(string, string), StoredPage> byScan = pages.ToLookup(page => (page.Source.Sha256, PageNames.Frame(page.Name)));
        Dictionary<(string, string), List<StoredLesson>> inUse =
            pages.ToDictionary(page => (page.Name, page.Source.Sha256), _ => new List<StoredLesson>());
        lessons.ForEach(lesson => inUse.GetValueOrDefault((lesson.Page, lesson.Sha256))?.Add(lesson));
        var moves = new List<Move>();
        foreach (StoredLesson old in lessons.Where(lesson => !inUse.ContainsKey((lesson.Page, lesson.Sha256))))
        {
            if (byScan[(old.Sha256, PageNames.Frame(old.Page))].FirstOrDefault() is not { } page)
            {
                continue;
            }

            // The page's own lesson in the same place may be a correction, so it is never replaced.
            StoredLesson moved = old with { Lesson = old.Lesson with { Region = old.Lesson.Region with { Page = page.Name } } };
            List<StoredLesson> own = inUse[(page.Name, old.Sha256)];
            if (own.Contains(moved) || !own.Exists(each => each.Lesson.Region.IsSamePlace(moved.Lesson.Region)))
            {
                own.Add(moved);
                moves.Add(new Move(old, moved, page.Encoder.Name));
            }
        }

        return moves;
    }

    private sealed record Move(StoredLesson Old, StoredLesson New, string Encoder);
}
