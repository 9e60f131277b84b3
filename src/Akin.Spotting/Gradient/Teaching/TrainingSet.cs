namespace Akin.Spotting.Gradient;

/// <summary>Turns lessons into the samples that an alphabet is learned from.</summary>
internal static class TrainingSet
{
    // The plausible range of a span's mean letter width, in frames. Outside it the transcription is taken to be wrong.
    private const float NarrowestLetters = 2;
    private const float WidestLetters = 28;

    // A cap of about twenty pages of letters. More cost time and memory and do not improve the model.
    private const int MostLetters = 30_000;

    /// <summary>As many samples as are worth learning from, those with the rarest letters first.</summary>
    public static List<TrainingSample> Of(GradientPages book, IEnumerable<Transcription> lessons, WorkOptions work)
    {
        List<IGrouping<string, Transcription>> pages =
            [.. lessons.GroupBy(lesson => lesson.Region.Page).OrderBy(page => page.Key, StringComparer.Ordinal)];
        List<TrainingSample> CutAll(IGrouping<string, Transcription> page)
        {
            TextLine[] lines = book.Lines(book.PositionOf(page.Key));
            return [.. page.Select(lesson => Cut(lines, lesson)).OfType<TrainingSample>()];
        }

        List<TrainingSample> samples = [.. work.Map("Finding the words", pages, CutAll).SelectMany(page => page)];
        int letters = 0;
        return [.. samples.OrderBy(TrainingSample.RarestCount(samples))
            .TakeWhile(sample => (letters += sample.Letters.Length) - sample.Letters.Length < MostLetters)];
    }

    /// <summary>Null if the lesson's box holds no text that could be its own.</summary>
    public static TrainingSample? Cut(TextLine[] lines, Transcription lesson)
    {
        // Punctuation at the ends is trimmed from both box and text, since often only the box has it, unless nothing else is
        // left.
        static bool IsLetter(string letter) => letter != Spelling.Space && !Spelling.IsPunctuation(letter);
        string[] letters = Spelling.Letters(lesson.Text);
        int first = Array.FindIndex(letters, IsLetter);
        letters = first < 0 ? letters : letters[first..(Array.FindLastIndex(letters, IsLetter) + 1)];
        return letters.Length > 0 && LineSpan.At(lines, lesson.Region.Box, keepPunctuation: first < 0) is { } span
            && (float)span.Length / letters.Length is >= NarrowestLetters and <= WidestLetters
            ? new TrainingSample(span, letters)
            : null;
    }
}
