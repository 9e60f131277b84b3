namespace Akin.Spotting;

/// <summary>One round of teaching: adds lessons to those that an index has, and learns its letters afresh from all.</summary>
internal static class Course
{
    public static TeachReport Run(
        IReadOnlyList<Transcription> given, Catalogue book, LessonTable table, string indexPath, WorkOptions work)
    {
        var warnings = new List<string>();
        var placed = new List<Transcription>();
        foreach (var page in given.GroupBy(lesson => (lesson.Source?.File, lesson.Region.Page)))
        {
            Transcription[] found = [.. Lessons.Place(page, book)];
            placed.AddRange(found);
            warnings.AddRange(found.Length == 0 ? [Fault(page.First(), indexPath, book.WhyNotFound(page.Key.Page)).Message] : []);
        }

        var located = Lessons.Locate(placed.AsEnumerable().Reverse().DistinctBy(lesson => lesson.Region).Reverse(), book, work)
            .ToLookup(each => each.Sample is not null);
        Transcription[] added = [.. located[true].Select(each => each.Lesson)];
        if (added.Length == 0)
        {
            throw given.Count == 0 ? new InputException(indexPath, "There are no words to teach.")
                : placed.Count == 0 ? Fault(given[0], indexPath, book.WhyNotFound(given[0].Region.Page))
                : Fault(
                    placed[0],
                    indexPath,
                    "No box holds text that could be its own. Boxes are in the pixels of the scan, as x, y, width and height.");
        }

        if (located[false].Select(each => each.Lesson).ToList() is [Transcription first, ..] missed)
        {
            string cause = $"The box of '{first.Text}' holds no text that could be it. Left out like this: {missed.Count}.";
            warnings.Add(Fault(first, indexPath, cause).Message);
        }

        ILookup<string, Transcription> addedByPage = added.ToLookup(lesson => lesson.Region.Page);
        ILookup<bool, Transcription> earlier =
            table.All().ToLookup(old => addedByPage[old.Region.Page].Any(lesson => old.Region.IsSamePlace(lesson.Region)));
        List<Sample> samples = [.. located[true].Concat(Lessons.Locate(earlier[false], book, work))
            .OrderBy(each => each.Lesson.Region.Page, StringComparer.Ordinal)
            .ThenBy(each => (each.Lesson.Region.Y, each.Lesson.Region.X))
            .Select(each => each.Sample).OfType<Sample>()];
        Alphabet alphabet = Teacher.Teach(Lessons.Choose(samples), work);
        table.Update(earlier[true], added, alphabet);
        warnings.AddRange(
            table.OutdatedPages().Select(page => $"{page} has changed since it was taught, so its lessons are not used."));

        string[] letters =
        [
            .. alphabet.Letters.Select(letter => letter.Text).Where(text => text != Spelling.Space).Order(StringComparer.Ordinal),
        ];
        return new TeachReport(added.Length, added.Length + earlier[false].Count(), letters, warnings);
    }

    private static InputException Fault(Transcription lesson, string indexPath, string cause) =>
        new(lesson.Source?.File ?? indexPath, cause, lesson.Source?.Line);
}
