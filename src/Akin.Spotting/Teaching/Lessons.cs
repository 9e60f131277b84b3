using Akin.Imaging;

namespace Akin.Spotting;

/// <summary>Turns transcriptions into samples: finds their pages, then their ink.</summary>
internal static class Lessons
{
    // The widths, in frames, that the mean letter of a passage can have. Outside them its text is not what is printed.
    private const float NarrowestLetters = 2;
    private const float WidestLetters = 28;

    // More letters than about twenty pages hold teach nothing more, and cost time and memory.
    private const int MostLetters = 30_000;

    /// <summary>The lesson under its page's own name and in the pixels of its scan, or null if the index lacks the page.</summary>
    public static Transcription? Place(Transcription lesson, Catalogue book)
    {
        Region place = lesson.Region;
        if ((book.Find(place.Page) is [] && lesson.Source is { } source ? book.Find(source.Stem + ".xml") : book.Find(place.Page)) is not [int position])
        {
            return null;
        }

        StoredPage page = book.Pages[position].Stored;
        (double width, double height) = lesson.Source?.PageSize ?? (page.Width, page.Height);
        int X(int x) => int.CreateSaturating(Math.Round(x * (page.Width / width)));
        int Y(int y) => int.CreateSaturating(Math.Round(y * (page.Height / height)));
        return lesson with { Region = new Region(page.Name, X(place.X), Y(place.Y), X(place.Width), Y(place.Height)) };
    }

    /// <summary>Each lesson with its sample, or with null if its box holds no text that could be its own.</summary>
    public static IEnumerable<(Transcription Lesson, Sample? Sample)> Locate(IEnumerable<Transcription> lessons, Catalogue book, WorkOptions work) =>
        work.Map("Finding the words", lessons.GroupBy(lesson => lesson.Region.Page).ToList(), page =>
        {
            TextLine[] lines = book.Find(page.Key) is [int position] ? [.. book.Lines(position)] : [];
            return page.Select(lesson => (lesson, Cut(lines, lesson.Region.Box, Spelling.Letters(lesson.Text)))).ToList();
        }).SelectMany(page => page);

    /// <summary>As many as are worth learning from, those with the rarest letters first.</summary>
    public static List<Sample> Choose(List<Sample> samples)
    {
        Dictionary<string, int> counts = samples.SelectMany(sample => sample.Letters).CountBy(letter => letter).ToDictionary();
        int letters = 0;
        return [.. samples.OrderBy(sample => sample.Letters.Min(letter => counts[letter])).TakeWhile(sample => (letters += sample.Letters.Length) - sample.Letters.Length < MostLetters)];
    }

    private static Sample? Cut(TextLine[] lines, Box box, string[] letters)
    {
        // A word's box may hold punctuation that its text leaves out. Both lose it, unless there is nothing else.
        bool IsLetter(string letter) => letter != Spelling.Space && !Spelling.IsPunctuation(letter);
        int first = Array.FindIndex(letters, IsLetter);
        letters = first < 0 ? letters : letters[first..(Array.FindLastIndex(letters, IsLetter) + 1)];
        return letters.Length > 0 && Passage.At(lines, box, keepPunctuation: first < 0) is { } passage && (float)passage.Length / letters.Length is >= NarrowestLetters and <= WidestLetters
            ? new Sample(passage, letters)
            : null;
    }
}
