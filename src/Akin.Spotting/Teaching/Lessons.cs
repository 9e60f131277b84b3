using System.Text.RegularExpressions;
using Akin.Imaging;

namespace Akin.Spotting;

/// <summary>Turns transcriptions into samples: finds their pages, then their ink.</summary>
internal static partial class Lessons
{
    // The widths, in frames, that the mean letter of a passage can have. Outside them its text is not what is printed.
    private const float NarrowestLetters = 2;
    private const float WidestLetters = 28;

    // More letters than about twenty pages hold teach nothing more, and cost time and memory.
    private const int MostLetters = 30_000;

    [GeneratedRegex(@"0*([0-9]+)(\.\w+)?$", RegexOptions.NonBacktracking)]
    private static partial Regex NumberBeforeExtension { get; }

    /// <summary>Lessons from one page of one file, under the page's own name and in the pixels of its scan.</summary>
    /// <returns>None if the index lacks the page.</returns>
    public static IEnumerable<Transcription> Place(IEnumerable<Transcription> lessons, Catalogue book) =>
        PagesMeant(lessons.First(), book) is [int position]
            ? lessons.Select(lesson => Place(lesson, book.Pages[position].Stored))
            : [];

    /// <summary>Each lesson with its sample, or with null if its box holds no text that could be its own.</summary>
    public static IEnumerable<(Transcription Lesson, Sample? Sample)> Locate(
        IEnumerable<Transcription> lessons, Catalogue book, WorkOptions work) =>
        work.Map("Finding the words", lessons.GroupBy(lesson => lesson.Region.Page).ToList(), page =>
        {
            TextLine[] lines = book.Find(page.Key) is [int position] ? [.. book.Lines(position)] : [];
            return page.Select(lesson => (lesson, Cut(lines, lesson.Region.Box, Spelling.Letters(lesson.Text)))).ToList();
        }).SelectMany(page => page);

    /// <summary>As many as are worth learning from, those with the rarest letters first.</summary>
    public static List<Sample> Choose(List<Sample> samples)
    {
        int letters = 0;
        return [.. samples.OrderBy(Sample.RarestCount(samples))
            .TakeWhile(sample => (letters += sample.Letters.Length) - sample.Letters.Length < MostLetters)];
    }

    private static Transcription Place(Transcription lesson, StoredPage page)
    {
        Region place = lesson.Region;
        (double width, double height) = lesson.Source?.PageSize ?? (page.Width, page.Height);
        int X(int x) => int.CreateSaturating(Math.Round(x * (page.Width / width)));
        int Y(int y) => int.CreateSaturating(Math.Round(y * (page.Height / height)));
        return lesson with { Region = new Region(page.Name, X(place.X), Y(place.Y), X(place.Width), Y(place.Height)) };
    }

    /// <summary>
    /// XML often names its scan as another tool stored it. Then the file's own name may be the scan's, and failing that
    /// the page of the declared size whose name ends in the same number is taken.
    /// </summary>
    private static int[] PagesMeant(Transcription lesson, Catalogue book)
    {
        int[] named = book.Find(lesson.Region.Page);
        if (named.Length > 0 || lesson.Source is not { IsXml: true } source)
        {
            return named;
        }

        string number = LastNumber(lesson.Region.Page);
        bool IsLike(StoredPage page) =>
            (page.Width, page.Height) == source.PageSize && number.Length > 0 && LastNumber(page.Name) == number;
        string namesake = $"{TranscriptSource.StemOf(source.File)}.xml{PageNames.Frame(lesson.Region.Page)}";
        return book.Find(namesake) is [_, ..] namesakes
            ? namesakes
            : [.. Enumerable.Range(0, book.Pages.Count).Where(page => IsLike(book.Pages[page].Stored))];
    }

    private static string LastNumber(string name) => NumberBeforeExtension.Match(name).Groups[1].Value;

    private static Sample? Cut(TextLine[] lines, Box box, string[] letters)
    {
        // A word's box may hold punctuation that its text leaves out. Both lose it, unless there is nothing else.
        bool IsLetter(string letter) => letter != Spelling.Space && !Spelling.IsPunctuation(letter);
        int first = Array.FindIndex(letters, IsLetter);
        letters = first < 0 ? letters : letters[first..(Array.FindLastIndex(letters, IsLetter) + 1)];
        return letters.Length > 0 && Passage.At(lines, box, keepPunctuation: first < 0) is { } passage
            && (float)passage.Length / letters.Length is >= NarrowestLetters and <= WidestLetters
            ? new Sample(passage, letters)
            : null;
    }
}
