using Akin.Imaging;

namespace Akin.Spotting.Gradient;

/// <summary>Answers one query: makes its pattern, runs the matcher, applies the marks, and decides what is a match.</summary>
internal sealed class GradientSearch(GradientPages book, WordSearch wordSearch, SpotOptions options, BatchOptions batch)
{
    private FrameSearch Frames => new(book, batch) { IsExhaustive = options.IsExhaustive };

    private Detection[] Right => field ??= [.. options.Right.Select(book.TextAt).OfType<Detection>()];

    private Detection[] Wrong => field ??= [.. options.Wrong.Select(book.TextAt).OfType<Detection>()];

    private int Wanted => int.CreateSaturating((long)options.Top + Wrong.Length);

    public EngineResult? At(Region place) =>
        book.TextAt(place) is { } example ? ByExample(example.Span, null) with { Example = book.Locate(example) } : null;

    public EngineResult? FromImage(GreyImage crop)
    {
        List<LineSpan> readings = CropReader.Readings(crop, book.TextHeight);
        if (readings.Count == 0)
        {
            return null;
        }

        // The x-height that gives the best hit is chosen. A crop has no context for local normalisation, so that hit's line
        // is used.
        (LineSpan example, List<Detection> best) = readings
            .Select(reading => (reading, Best: Frames.Find(new ExamplePattern(reading), 1)))
            .MinBy(tried => tried.Best is [var first, ..] ? first.Distance : float.MaxValue);
        return ByExample(example, best.FirstOrDefault()?.Span);
    }

    /// <summary>Capitals have other shapes and widths, so each case that was taught is a search of its own.</summary>
    public EngineResult Typed(EngineQuery.Typed query)
    {
        (Alphabet alphabet, string[] letters) = (book.Alphabet!, Spelling.OfQuery(query.Text));
        string[] capitals = Array.ConvertAll(letters, letter => letter.ToUpperInvariant());
        string[][] cases = query.AnyCase ? [[capitals[0], .. letters[1..]], capitals] : [];
        bool IsTaught(string[] other) =>
            other.Except(letters).ToList() is [_, ..] added && added.TrueForAll(each => alphabet[each] is not null);

        EngineResult found = Typed(alphabet, letters);
        List<Hit> all = [.. found.Hits];
        foreach (EngineResult other in cases.Where(IsTaught).DistinctBy(string.Concat).Select(other => Typed(alphabet, other)))
        {
            double scale = found.Threshold / other.Threshold;
            Hit Rescaled(Hit hit) => new(hit.Region, Math.Round(scale * hit.Distance, 4), true);
            all.AddRange(other.Hits.Where(hit => hit.IsMatch).Select(Rescaled));
        }

        var hits = new List<Hit>();
        bool IsNew(Hit hit) => all.Count == found.Hits.Count || !hits.Exists(better => better.Region.IsSamePlace(hit.Region));
        foreach (Hit hit in all.OrderBy(hit => (!hit.IsMatch, hit.Distance)).Where(IsNew).Take(options.Top))
        {
            hits.Add(hit);
        }

        return found with { Hits = hits, Warnings = Spelling.WarnOfUntaught(letters.Where(letter => alphabet[letter] is null)) };
    }

    private EngineResult Typed(Alphabet alphabet, string[] letters)
    {
        if (options.Matcher != Matcher.Auto)
        {
            return SearchWords(CutWord.Of(alphabet, letters));
        }

        var pattern = new TypedPattern(alphabet, letters);
        return Rerank(Frames.Find(pattern, Wanted), pattern);
    }

    private EngineResult ByExample(LineSpan example, LineSpan? setting)
    {
        if (options.Matcher != Matcher.Auto)
        {
            return SearchWords(CutWord.Of(example));
        }

        var pattern = new ExamplePattern(example, setting);
        return Rerank(Frames.ExpandQuery(Frames.Find(pattern, Wanted), pattern), pattern);
    }

    private EngineResult SearchWords(CutWord word) =>
        ToHits(wordSearch.Run(word, options.Matcher, book, Wanted, batch), WordSearch.Threshold(options.Matcher, word));

    private EngineResult Rerank(List<Detection> detections, IPattern pattern)
    {
        if (Right.Length + Wrong.Length > 0)
        {
            detections = new RelevanceFeedback(book, Frames, batch).Refine(detections, pattern, options.Top, Right, Wrong);
        }

        return ToHits(detections, pattern.Scoring.Threshold);
    }

    /// <summary>A reader's marks overrule the threshold.</summary>
    private EngineResult ToHits(List<Detection> detections, float threshold)
    {
        float Distance(Detection found) =>
            Array.Exists(Right, found.Overlaps) ? Math.Min(found.Distance, threshold) : found.Distance;
        Hit ToHit(Detection found) =>
            new(book.Locate(found), Math.Round(Math.Max(0, Distance(found)), 4), isMatch: Distance(found) <= threshold);
        bool IsAllowed(Detection found) => !Array.Exists(Wrong, found.Overlaps);
        return new EngineResult([.. detections.Where(IsAllowed).OrderBy(Distance).Take(options.Top).Select(ToHit)], threshold);
    }
}
