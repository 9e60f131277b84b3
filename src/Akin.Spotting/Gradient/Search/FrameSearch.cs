namespace Akin.Spotting.Gradient;

/// <summary>The matcher `auto`: a prefilter over every page, then subsequence time warping at each candidate.</summary>
internal sealed class FrameSearch(GradientPages book, BatchOptions options)
{
    // The prefilter ranks roughly, so it passes on spare candidates beyond the hits wanted, and more in a larger book.
    private const double CandidatesForHit = 1.25;
    private const int FewestSpares = 100;
    private const int MostSpares = 620;
    private const int WordsForSpare = 12;

    // Pages that share one prefilter and its buffers.
    private const int PagesAtOnce = 16;

    // Query expansion: how many of the best hits become examples, and the largest distance, in thresholds, that is rescored.
    private const int ExpansionHits = 3;
    private const float RescoredUpTo = 2;

    // An example's weight is a logistic function of its distance, with this midpoint and width in thresholds.
    private const float HalfWeightAt = 0.8f;
    private const float WeightFalloff = 0.15f;

    // An example with less weight is skipped, to save time.
    private const float LeastWeight = 0.05f;

    /// <summary>Whether the prefilter is left out, to measure what it loses.</summary>
    public bool IsExhaustive { get; init; }

    /// <summary>Best first: the wanted number, and some more.</summary>
    public List<Detection> Find(IPattern pattern, int wanted)
    {
        long words = book.Pages.Sum(page => (long)page.Stored.Words);
        long spare = Math.Clamp(words / WordsForSpare, FewestSpares, MostSpares);
        int candidates = int.CreateSaturating((wanted * CandidatesForHit) + spare);
        return Best(candidates, IsExhaustive
            ? Batch.Map(Enumerable.Range(0, book.Pages.Count), page => Best(candidates, MatchPage(pattern, page)), options)
            : Batch.Map(Prefilter(pattern, candidates), line => MatchExactly(pattern, line), options));
    }

    /// <summary>
    /// Query expansion: scores again with the best hits as examples, and takes the weighted mean of the distances. The
    /// flaws of the one example then count for less.
    /// </summary>
    public List<Detection> ExpandQuery(List<Detection> detections, ExamplePattern pattern)
    {
        float threshold = pattern.Scoring.Threshold;
        float Weight(Detection hit) => 1 / (1 + MathF.Exp(((hit.Distance / threshold) - HalfWeightAt) / WeightFalloff));
        (Detection Hit, ExamplePattern Pattern)[] expansions =
        [
            .. detections.Where(detection => !pattern.IsAt(detection.Span))
                .Take(ExpansionHits)
                .Where(hit => Weight(hit) > LeastWeight)
                .Select(hit => (hit, new ExamplePattern(hit.Span))),
        ];
        Detection Score(Detection detection)
        {
            if (expansions.Length == 0 || detection.Distance > RescoredUpTo * threshold || pattern.IsAt(detection.Span))
            {
                return detection;
            }

            var matcher = LineMatcher.Near(book, detection, pattern);
            (float total, float weights) = (detection.Distance, 1);
            foreach ((Detection hit, ExamplePattern example) in expansions.Where(expansion => expansion.Hit != detection))
            {
                float distance = matcher.Best(example)?.Distance ?? detection.Distance;
                (total, weights) = (total + (Weight(hit) * distance), weights + Weight(hit));
            }

            return detection with { Distance = total / weights };
        }

        return [.. Batch.Map(detections, Score, options).OrderBy(detection => detection.Distance)];
    }

    private static List<Detection> Best(int count, IEnumerable<List<Detection>> detections) =>
        [.. detections.SelectMany(some => some).OrderBy(found => (found.Distance, found.Page, found.Line)).Take(count)];

    private static List<Detection> WithoutOverlaps(IEnumerable<Detection> detections)
    {
        var kept = new List<Detection>();
        foreach (Detection detection in detections.OrderBy(detection => detection.Distance))
        {
            if (!kept.Exists(detection.Overlaps))
            {
                kept.Add(detection);
            }
        }

        return kept;
    }

    private IEnumerable<IGrouping<(int Page, int Line), Candidate>> Prefilter(IPattern pattern, int count)
    {
        IEnumerable<Candidate> Scan(int[] pages)
        {
            var filter = new CandidateFilter(pattern, count);
            Array.ForEach(pages, page => filter.Scan(page, book.Frames(page)));
            return filter.Candidates;
        }

        return Batch.Map(Enumerable.Range(0, book.Pages.Count).Chunk(PagesAtOnce), Scan, options).SelectMany(some => some)
            .OrderBy(candidate => (candidate.Cost, candidate.Page, candidate.Pair)).Take(count)
            .GroupBy(candidate => (candidate.Page, book.Frames(candidate.Page).LineOf(candidate.Pair)));
    }

    private List<Detection> MatchExactly(IPattern pattern, IGrouping<(int Page, int Line), Candidate> candidates)
    {
        (int page, int line) = candidates.Key;
        TextLine text = book.Line(page, line);
        int End(Candidate candidate) => 2 * (candidate.Pair + 1 - book.Frames(page).LineStarts[line]);
        List<Detection> Match(Candidate candidate) =>
            LineMatcher.Near(book, page, line, text, End(candidate), pattern).Match(pattern);
        return WithoutOverlaps(candidates.SelectMany(Match));
    }

    private IEnumerable<List<Detection>> MatchPage(IPattern pattern, int page) =>
        book.Lines(page).Select((text, line) => WithoutOverlaps(LineMatcher.Whole(book, page, line, text).Match(pattern)));
}
