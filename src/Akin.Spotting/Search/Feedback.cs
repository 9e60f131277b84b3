namespace Akin.Spotting;

/// <summary>Ranks findings again by the hits that a reader has marked.</summary>
/// <remarks>Distances here are in thresholds of their patterns, which makes those of different patterns comparable.</remarks>
internal sealed class Feedback(Catalogue book, FrameSearch search, BatchOptions options)
{
    // The latest marks of each kind that are compared with every finding, and the right ones that start a search of their own.
    private const int Compared = 6;
    private const int Searched = 3;

    // The distance of a pattern that cannot be laid along a finding at all.
    private const float Hopeless = 3;

    // The share of the nearest right example in a distance. The rest is the mean over all, which is steadier.
    private const float NearestShare = 0.5f;

    // What a finding pays for each threshold by which it is nearer to a wrong mark than to anything right.
    private const float Repulsion = 1;

    public List<Finding> Refine(List<Finding> findings, IPattern query, int wanted, Finding[] right, Finding[] wrong)
    {
        static ExamplePattern[] Latest(Finding[] marks) =>
            [.. marks.TakeLast(Compared).Select(mark => new ExamplePattern(mark.Passage))];
        (ExamplePattern[] likes, ExamplePattern[] unlikes) = (Latest(right), Latest(wrong));
        float threshold = query.Scoring.Threshold;
        Finding Judge(Finding finding)
        {
            var matcher = LineMatcher.Near(book, finding, query);
            float To(IPattern pattern) => (matcher.Best(pattern)?.Distance / pattern.Scoring.Threshold) ?? Hopeless;
            float[] rights = [float.IsNaN(finding.Distance) ? To(query) : finding.Distance / threshold, .. likes.Select(To)];
            float doubt = unlikes.Length == 0 ? 0 : Math.Max(0, rights.Min() - unlikes.Min(To));
            float distance = float.Lerp(rights.Average(), rights.Min(), NearestShare) + (Repulsion * doubt);
            return finding with { Distance = threshold * distance };
        }

        IEnumerable<Finding> MatchesOf(ExamplePattern like) =>
            search.Find(like, wanted).Take(wanted).Where(found => found.Distance < like.Scoring.Threshold);

        // What only a mark leads to has no distance from the query yet.
        List<Finding> candidates = [.. findings.Take(wanted + wrong.Length)];
        foreach (Finding found in right.Concat(likes.TakeLast(Searched).SelectMany(MatchesOf)))
        {
            if (!candidates.Exists(found.Overlaps))
            {
                candidates.Add(found with { Distance = float.NaN });
            }
        }

        return [.. Batch.Map(candidates, Judge, options).OrderBy(finding => finding.Distance)];
    }
}
