namespace Akin.Spotting.Gradient;

/// <summary>Ranks detections again with the hits that a reader has marked as positive and negative examples.</summary>
/// <remarks>Distances here are in thresholds of their patterns, which makes those of different patterns comparable.</remarks>
internal sealed class RelevanceFeedback(GradientPages book, FrameSearch search, BatchOptions options)
{
    // The latest marks of each kind that are compared with every detection, and the right ones that start a search of their own.
    private const int Compared = 6;
    private const int Searched = 3;

    // The distance of a pattern that cannot be laid along a detection at all.
    private const float Unalignable = 3;

    // The share of the nearest right example in a distance. The rest is the mean over all, which is steadier.
    private const float NearestShare = 0.5f;

    // What a detection pays for each threshold by which it is nearer to a wrong mark than to anything right.
    private const float NegativePenalty = 1;

    public List<Detection> Refine(List<Detection> detections, IPattern query, int wanted, Detection[] right, Detection[] wrong)
    {
        static ExamplePattern[] Latest(Detection[] marks) =>
            [.. marks.TakeLast(Compared).Select(mark => new ExamplePattern(mark.Span))];
        (ExamplePattern[] positives, ExamplePattern[] negatives) = (Latest(right), Latest(wrong));
        float threshold = query.Scoring.Threshold;
        Detection Score(Detection detection)
        {
            var matcher = LineMatcher.Near(book, detection, query);
            float To(IPattern pattern) => (matcher.Best(pattern)?.Distance / pattern.Scoring.Threshold) ?? Unalignable;
            float[] rights =
                [float.IsNaN(detection.Distance) ? To(query) : detection.Distance / threshold, .. positives.Select(To)];
            float doubt = negatives.Length == 0 ? 0 : Math.Max(0, rights.Min() - negatives.Min(To));
            float distance = float.Lerp(rights.Average(), rights.Min(), NearestShare) + (NegativePenalty * doubt);
            return detection with { Distance = threshold * distance };
        }

        IEnumerable<Detection> MatchesOf(ExamplePattern positive) =>
            search.Find(positive, wanted).Take(wanted).Where(found => found.Distance < positive.Scoring.Threshold);

        // What only a mark candidates to has no distance from the query yet.
        List<Detection> candidates = [.. detections.Take(wanted + wrong.Length)];
        foreach (Detection found in right.Concat(positives.TakeLast(Searched).SelectMany(MatchesOf)))
        {
            if (!candidates.Exists(found.Overlaps))
            {
                candidates.Add(found with { Distance = float.NaN });
            }
        }

        return [.. Batch.Map(candidates, Score, options).OrderBy(detection => detection.Distance)];
    }
}
