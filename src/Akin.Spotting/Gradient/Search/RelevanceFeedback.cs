namespace Akin.Spotting.Gradient;

/// <summary>Ranks detections again with the hits that a reader has marked as positive and negative examples.</summary>
/// <remarks>Each distance is divided by its pattern's threshold, which makes those of different patterns comparable.</remarks>
internal sealed class RelevanceFeedback(GradientPages book, FrameSearch search, BatchOptions options)
{
    public List<Detection> Refine(List<Detection> detections, IPattern query, int wanted, Detection[] right, Detection[] wrong)
    {
        static ExamplePattern[] Latest(Detection[] marks) =>
            [.. marks.TakeLast(MarkScoring.Compared).Select(mark => new ExamplePattern(mark.Span))];
        (ExamplePattern[] positives, ExamplePattern[] negatives) = (Latest(right), Latest(wrong));
        float threshold = query.Scoring.Threshold;
        Detection Score(Detection detection)
        {
            var matcher = LineMatcher.Near(book, detection, query);
            float To(IPattern pattern) =>
                (matcher.Best(pattern)?.Distance / pattern.Scoring.Threshold) ?? MarkScoring.Unalignable;
            float[] rights =
                [float.IsNaN(detection.Distance) ? To(query) : detection.Distance / threshold, .. positives.Select(To)];
            return detection with { Distance = threshold * MarkScoring.Distance(rights, [.. negatives.Select(To)]) };
        }

        IEnumerable<Detection> MatchesOf(ExamplePattern positive) =>
            search.Find(positive, wanted).Take(wanted).Where(found => found.Distance < positive.Scoring.Threshold);

        // Detections that only a positive mark finds have no distance from the query yet.
        List<Detection> candidates = [.. detections.Take(wanted + wrong.Length)];
        foreach (Detection found in right.Concat(positives.TakeLast(MarkScoring.Searched).SelectMany(MatchesOf)))
        {
            if (!candidates.Exists(found.Overlaps))
            {
                candidates.Add(found with { Distance = float.NaN });
            }
        }

        return [.. Batch.Map(candidates, Score, options).OrderBy(detection => detection.Distance)];
    }
}
