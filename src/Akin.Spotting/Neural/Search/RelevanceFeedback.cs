namespace Akin.Spotting.Neural;

/// <summary>Ranks detections again by the hits that a reader has marked as right or wrong.</summary>
internal static class RelevanceFeedback
{
    // A typed word's distances grow much faster than an example's, so beyond the first number they are divided by the second.
    private const float Farthest = MarkScoring.Unalignable;
    private const float Compression = 100;

    public static List<Detection> Apply(
        NeuralPages pages, IWordQuery query, List<Detection> detections, Detection[] right, Detection[] wrong, BatchOptions batch)
    {
        (ExampleQuery[] positives, ExampleQuery[] negatives) = (Latest(right), Latest(wrong));
        Detection Score(Detection detection)
        {
            float To(IWordQuery other) => other.DistanceAt(detection) ?? MarkScoring.Unalignable;
            float own = Compress(float.IsNaN(detection.Distance) ? To(query) : detection.Distance);
            return detection with { Distance = MarkScoring.Distance([own, .. positives.Select(To)], [.. negatives.Select(To)]) };
        }

        IEnumerable<Detection> MatchesOf(ExampleQuery positive) =>
            positive.Find(pages, detections.Count, batch).Take(detections.Count).Where(found => found.Distance <= 1);

        // Detections that only a right mark finds have no distance from the query yet.
        ILookup<IndexedLine, Detection> byLine = detections.ToLookup(detection => detection.Line);
        var added = new List<Detection>();
        foreach (Detection found in right.Concat(positives.TakeLast(MarkScoring.Searched).SelectMany(MatchesOf)))
        {
            if (!byLine[found.Line].Any(found.Overlaps) && !added.Exists(found.Overlaps))
            {
                added.Add(found with { Distance = float.NaN });
            }
        }

        return Detection.Rank(Batch.Map(detections.Concat(added), Score, batch));
    }

    private static ExampleQuery[] Latest(Detection[] marks) =>
        [.. marks.TakeLast(MarkScoring.Compared).Select(mark => new ExampleQuery(mark))];

    private static float Compress(float distance) =>
        Math.Min(distance, Farthest) + (Math.Max(0, distance - Farthest) / Compression);
}
