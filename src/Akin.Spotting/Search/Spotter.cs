using Akin.Imaging;

namespace Akin.Spotting;

/// <summary>Answers one query: works out what it shows or spells, runs the matcher, and gives the verdicts.</summary>
internal sealed class Spotter(Catalogue book, WordSearch wordSearch, SpotOptions options, BatchOptions batch)
{
    // No line is longer, and the search's memory grows with the square of the length.
    private const int MostLetters = 200;

    /// <summary>Whether the sieve is left out, to measure what it loses.</summary>
    public bool IsExhaustive { get; init; }

    private FrameSearch Frames => new(book, batch) { IsExhaustive = IsExhaustive };

    public SpotResult At(Region region)
    {
        if (book.Find(region.Page) is not [int page])
        {
            throw new ArgumentException(book.WhyNotFound(region.Page));
        }

        StoredPage stored = book.Pages[page].Stored;
        if (region.Width < 0 || region.Height < 0 || region.X >= stored.Width || region.Y >= stored.Height
            || (long)region.X + region.Width < 0 || (long)region.Y + region.Height < 0)
        {
            throw new ArgumentException(
                $"The place {region.X},{region.Y} is not on {stored.Name}, which has {stored.Width} x {stored.Height} pixels.");
        }

        Box box = region.Box with
        {
            Width = Math.Min(region.Width, stored.Width),
            Height = Math.Min(region.Height, stored.Height),
        };
        string miss = box.Width == 0
            ? $"No text was found at {region.X},{region.Y} on {stored.Name}."
            : $"No text runs through the middle of the box at {region.X},{region.Y} on {stored.Name}. Draw it around one line.";
        return Passage.At(book.Lines(page), box) is { } example
            ? ByExample(example, null)
            : new SpotResult([], [$"{miss} `akin index --debug DIR` shows the text that was found."]);
    }

    public SpotResult FromImage(string path, int maxMegapixels)
    {
        GreyImage crop = ImageReader.Read(path, maxMegapixels: maxMegapixels);
        List<Passage> readings =
            CropReader.Readings(crop, book.Pages.Quantile(0.5f, page => page.Stored.TextHeight, page => page.Stored.Words));
        if (readings.Count == 0)
        {
            throw new InputException(path, "No word was found in this image. Crop it around one word.");
        }

        // The book tells which reading is right, and its best hit lends the surroundings that a crop lacks.
        (Passage example, List<Finding> best) = readings
            .Select(reading => (reading, Best: Frames.Find(new ExamplePattern(reading), 1)))
            .MinBy(tried => tried.Best is [var first, ..] ? first.Distance : float.MaxValue);
        return ByExample(example, best.FirstOrDefault()?.Passage);
    }

    public SpotResult Typed(string text, Alphabet alphabet)
    {
        string[] letters = Spelling.Letters(text);
        if (letters.Length is 0 or > MostLetters)
        {
            throw new ArgumentException($"A typed query has from 1 to {MostLetters} letters, and this one has {letters.Length}.");
        }

        string[] untaught = [.. letters.Where(letter => alphabet[letter] is null).Distinct().Select(letter => $"'{letter}'")];
        string[] warnings = untaught.Length == 0
            ? []
            : [$"Never taught: {string.Join(", ", untaught)}. The search guesses there; teach a word with each to make it sure."];
        if (options.Matcher != Matcher.Auto)
        {
            return Search(CutWord.Of(alphabet, letters), warnings);
        }

        var pattern = new TypedPattern(alphabet, letters);
        return Judge(Frames.Find(pattern, options.Top), pattern.Scoring.Threshold, warnings);
    }

    private SpotResult ByExample(Passage example, Passage? setting)
    {
        if (options.Matcher != Matcher.Auto)
        {
            return Search(CutWord.Of(example), []);
        }

        var pattern = new ExamplePattern(example, setting);
        return Judge(Frames.Confirm(Frames.Find(pattern, options.Top), pattern), pattern.Scoring.Threshold, []);
    }

    private SpotResult Search(CutWord word, string[] warnings) =>
        Judge(
            wordSearch.Run(word, options.Matcher, book, options.Top, batch),
            WordSearch.Threshold(options.Matcher, word),
            warnings);

    private SpotResult Judge(List<Finding> findings, float threshold, string[] warnings) => new(
        [.. findings.Take(options.Top).Select(found =>
        {
            StoredPage page = book.Pages[found.Page].Stored;
            Box box = found.Passage.Locate().Within(page.Width, page.Height);
            return new Hit(
                new Region(page.Name, box),
                Math.Round(Math.Max(0, found.Distance), 4),
                found.Distance <= threshold,
                found.Passage);
        })],
        warnings);
}
