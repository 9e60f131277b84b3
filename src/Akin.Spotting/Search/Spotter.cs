using Akin.Imaging;

namespace Akin.Spotting;

/// <summary>Answers one query: works out what it shows or spells, runs the matcher, and gives the verdicts.</summary>
internal sealed class Spotter(Catalogue book, WordSearch wordSearch, SpotOptions options, BatchOptions batch)
{
    /// <summary>Whether the sieve is left out, to measure what it loses.</summary>
    public bool IsExhaustive { get; init; }

    private FrameSearch Frames => new(book, batch) { IsExhaustive = IsExhaustive };

    private Finding[] Right => field ??= [.. options.Right.Select(book.TextAt).OfType<Finding>()];

    private Finding[] Wrong => field ??= [.. options.Wrong.Select(book.TextAt).OfType<Finding>()];

    private int Wanted => int.CreateSaturating((long)options.Top + Wrong.Length);

    public SpotResult At(Region region)
    {
        string miss = region.Width == 0
            ? $"No text was found at {region.X},{region.Y} on {region.Page}."
            : $"No text runs through the middle of the box at {region.X},{region.Y} on {region.Page}. Draw it around one line.";
        return book.TextAt(region) is { } example
            ? new SpotResult(ByExample(example.Passage, null), []) { Example = book.Locate(example) }
            : new SpotResult([], [$"{miss} `akin index --debug DIR` shows the text that was found."]);
    }

    public SpotResult FromImage(string path, int maxMegapixels)
    {
        GreyImage crop = ImageReader.Read(path, maxMegapixels: maxMegapixels);
        float bookHeight = book.Pages.Quantile(0.5f, page => page.Stored.TextHeight, page => page.Stored.Words);
        List<Passage> readings = CropReader.Readings(crop, bookHeight);
        if (readings.Count == 0)
        {
            throw new InputException(path, "No word was found in this image. Crop it around one word.");
        }

        // The book tells which reading is right, and its best hit lends the surroundings that a crop lacks.
        (Passage example, List<Finding> best) = readings
            .Select(reading => (reading, Best: Frames.Find(new ExamplePattern(reading), 1)))
            .MinBy(tried => tried.Best is [var first, ..] ? first.Distance : float.MaxValue);
        return new SpotResult(ByExample(example, best.FirstOrDefault()?.Passage), []);
    }

    public SpotResult Typed(string text, Alphabet alphabet)
    {
        string[] letters = Spelling.OfQuery(text);
        string[] untaught = [.. letters.Where(letter => alphabet[letter] is null).Distinct().Select(letter => $"'{letter}'")];
        string[] warnings = untaught.Length == 0
            ? []
            : [$"Never taught: {string.Join(", ", untaught)}. The search guesses there; teach a word with each to make it sure."];
        if (options.Matcher != Matcher.Auto)
        {
            return new SpotResult(Search(CutWord.Of(alphabet, letters)), warnings);
        }

        var pattern = new TypedPattern(alphabet, letters);
        return new SpotResult(Judge(Frames.Find(pattern, Wanted), pattern), warnings);
    }

    private Hit[] ByExample(Passage example, Passage? setting)
    {
        if (options.Matcher != Matcher.Auto)
        {
            return Search(CutWord.Of(example));
        }

        var pattern = new ExamplePattern(example, setting);
        return Judge(Frames.Confirm(Frames.Find(pattern, Wanted), pattern), pattern);
    }

    private Hit[] Search(CutWord word) =>
        Judge(wordSearch.Run(word, options.Matcher, book, Wanted, batch), WordSearch.Threshold(options.Matcher, word));

    private Hit[] Judge(List<Finding> findings, IPattern pattern)
    {
        if (Right.Length + Wrong.Length > 0)
        {
            findings = new Feedback(book, Frames, batch).Refine(findings, pattern, options.Top, Right, Wrong);
        }

        return Judge(findings, pattern.Scoring.Threshold);
    }

    /// <summary>A reader's marks overrule the threshold.</summary>
    private Hit[] Judge(List<Finding> findings, float threshold)
    {
        float Distance(Finding found) =>
            Array.Exists(Right, found.Overlaps) ? Math.Min(found.Distance, threshold) : found.Distance;
        Hit ToHit(Finding found) =>
            new(book.Locate(found), Math.Round(Math.Max(0, Distance(found)), 4), isMatch: Distance(found) <= threshold);
        bool IsAllowed(Finding found) => !Array.Exists(Wrong, found.Overlaps);
        return [.. findings.Where(IsAllowed).OrderBy(Distance).Take(options.Top).Select(ToHit)];
    }
}
