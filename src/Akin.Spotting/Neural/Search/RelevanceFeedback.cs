namespace Akin.Spotting.Neural;

/// <summary>Ranks detections again by the hits that a reader has marked as right or wrong.</summary>
internal static class RelevanceFeedback
{
    // The latest marks of each kind that are compared with every detection, and the right ones that start a search of their own.
    private const int Compared = 6;
    private const int Searched = 3;

    // Distances count up to this. Those of a typed word grow much faster beyond it than those of an example.
    private const float Farthest = 3;

    // The share of the nearest right example in a distance. The rest is the mean over all, which is steadier.
    private const float NearestShare = 0.5f;

    // What a detection pays for being nearer to a wrong mark than to anything right.
    private const float Repulsion = 1;

    public static List<Detection> Apply(
        NeuralPages pages, IWordQuery query, List<Detection> detections, Detection[] right, Detection[] wrong, BatchOptions batch)
    {
        static ExampleQuery[] Latest(Detection[] marks) => [.. marks.TakeLast(Compared).Select(mark => new ExampleQuery(mark))];
        (ExampleQuery[] likes, ExampleQuery[] unlikes) = (Latest(right), Latest(wrong));
        Detection Judge(Detection detection)
        {
            float To(IWordQuery other) => other.DistanceAt(detection) ?? Farthest;
            float own = float.IsNaN(detection.Distance) ? To(query) : detection.Distance;
            float[] rights = [Math.Min(own, Farthest) + (Math.Max(0, own - Farthest) / 100), .. likes.Select(To)];
            float doubt = unlikes.Length == 0 ? 0 : Math.Max(0, rights.Min() - unlikes.Min(To));
            return detection with { Distance = float.Lerp(rights.Average(), rights.Min(), NearestShare) + (Repulsion * doubt) };
        }

        IEnumerable<Detection> MatchesOf(ExampleQuery like) =>
            like.Find(pages, detections.Count, batch).Take(detections.Count).Where(found => found.Distance <= 1);

        // What only a mark leads to has no distance from the query yet.
        List<Detection> all = [.. detections];
        foreach (Detection found in right.Concat(likes.TakeLast(Searched).SelectMany(MatchesOf)))
        {
            if (!all.Exists(found.Overlaps))
            {
                all.Add(found with { Distance = float.NaN });
            }
        }

        return Detection.Rank(Batch.Map(all, Judge, batch));
    }
}
