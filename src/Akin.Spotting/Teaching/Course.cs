namespace Akin.Spotting;

/// <summary>Adds lessons to those that an index has, and learns its letters afresh from all.</summary>
/// <remarks>A round takes seconds, so all the lessons that arrive during one share the next.</remarks>
internal sealed class Course(LessonTable table, string indexPath)
{
    private const string NoBoxFits =
        "No box holds text that could be its own. Boxes are in the pixels of the scan, as x, y, width and height.";

    private readonly List<Enrolment> _waiting = [];

    /// <summary>Checks lessons, and puts them down for the next round.</summary>
    public Enrolment Enrol(IReadOnlyList<Transcription> given, Catalogue book, WorkOptions work)
    {
        var warnings = new List<string>();
        var placed = new List<Transcription>();
        foreach (var page in given.GroupBy(lesson => (lesson.Source?.File, lesson.Region.Page)))
        {
            Transcription[] found = [.. Lessons.Place(page, book)];
            placed.AddRange(found);
            if (found.Length == 0)
            {
                warnings.Add(Warning(page.First(), book.WhyNotFound(page.Key.Page)));
            }
        }

        // Of two lessons in one box the later counts.
        IEnumerable<Transcription> distinct = placed.AsEnumerable().Reverse().DistinctBy(lesson => lesson.Region).Reverse();
        ILookup<bool, Transcription> located =
            Lessons.Locate(distinct, book, work).ToLookup(each => each.Sample is not null, each => each.Lesson);
        if (!located[true].Any())
        {
            throw given.Count == 0 ? new InputException(indexPath, "There are no words to teach.")
                : placed.Count == 0 ? Fault(given[0], book.WhyNotFound(given[0].Region.Page))
                : Fault(placed[0], NoBoxFits);
        }

        if (located[false].ToList() is [Transcription first, ..] missed)
        {
            string cause = $"The box of '{first.Text}' holds no text that could be it. Left out like this: {missed.Count}.";
            warnings.Add(Warning(first, cause));
        }

        var enrolment = new Enrolment([.. located[true]], warnings);
        lock (_waiting)
        {
            _waiting.Add(enrolment);
        }

        return enrolment;
    }

    /// <summary>Runs a round, unless an earlier one took these lessons along. One caller at a time.</summary>
    public TeachReport Complete(Enrolment own, Catalogue book, WorkOptions work)
    {
        Enrolment[] round;
        lock (_waiting)
        {
            round = own.Report is null ? [.. _waiting] : [];
        }

        try
        {
            if (round.Length > 0)
            {
                Learn(round, book, work);
            }

            return own.Report!;
        }
        finally
        {
            lock (_waiting)
            {
                _waiting.RemoveAll(each => each == own || each.Report is not null);
            }
        }
    }

    private static ILookup<bool, Transcription> ByWhetherReplaced(
        IEnumerable<Transcription> earlier, IEnumerable<Transcription> later)
    {
        ILookup<string, Region> places = later.ToLookup(lesson => lesson.Region.Page, lesson => lesson.Region);
        return earlier.ToLookup(old => places[old.Region.Page].Any(old.Region.IsSamePlace));
    }

    private void Learn(Enrolment[] round, Catalogue book, WorkOptions work)
    {
        Transcription[] added = round.Select(each => each.Lessons)
            .Aggregate((earlier, later) => [.. ByWhetherReplaced(earlier, later)[false], .. later]);
        ILookup<bool, Transcription> stored = ByWhetherReplaced(table.All(), added);
        List<Sample> samples = [.. Lessons.Locate(added.Concat(stored[false]), book, work)
            .OrderBy(each => each.Lesson.Region.Page, StringComparer.Ordinal)
            .ThenBy(each => (each.Lesson.Region.Y, each.Lesson.Region.X))
            .Select(each => each.Sample).OfType<Sample>()];
        if (samples.Count == 0)
        {
            throw new InputException(indexPath, "The pages were indexed again while they were being taught. Teach them again.");
        }

        Alphabet alphabet = Teacher.Teach(Lessons.Choose(samples), work);
        table.Update(stored[true], added, alphabet);

        string[] outdated =
            [.. table.OutdatedPages().Select(page => $"{page} has changed since it was taught, so its lessons are not used.")];
        int kept = added.Length + stored[false].Count();
        foreach (Enrolment each in round)
        {
            each.Report = new TeachReport(each.Lessons.Length, kept, alphabet.Known, [.. each.Warnings, .. outdated]);
        }
    }

    private string Warning(Transcription lesson, string cause) => lesson.Source is null ? cause : Fault(lesson, cause).Message;

    private InputException Fault(Transcription lesson, string cause) =>
        new(lesson.Source?.File ?? indexPath, cause, lesson.Source?.Line);

    /// <summary>The lessons of one caller.</summary>
    internal sealed class Enrolment(Transcription[] lessons, IReadOnlyList<string> warnings)
    {
        public Transcription[] Lessons => lessons;

        public IReadOnlyList<string> Warnings => warnings;

        public TeachReport? Report { get; set; }
    }
}
