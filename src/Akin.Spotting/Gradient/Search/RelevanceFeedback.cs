namespace Akin.Spotting.Gradient;

/// <summary>Ranks detections again with the hits that a reader has marked as positive and negative examples.</summary>
/// <remarks>Each distance is divided by its pattern's threshold, which makes those of different patterns comparable.</remarks>
internal sealed class RelevanceFeedback(GradientPages book, FrameSearch search, BatchOptions options)
{
    // How many of the latest marks of each kind are compared with every detection, and how many positives are searched for.
    private const int Compared = 6;
    private const int Searched = 3;

    // The distance when a pattern cannot be aligned with a detection.
    private const float Unalignable = 3;

    // The weight of the nearest positive example in a distance. The rest is the mean over all positives, which varies less.
    private const float NearestShare = 0.5f;

    // The penalty per unit of distance by which a detection is nearer to a negative example than to any positive one.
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

        // Detections that only a positive mark finds have no distance from the query yet.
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
