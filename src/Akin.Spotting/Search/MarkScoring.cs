namespace Akin.Spotting;

/// <summary>How every engine weighs the hits that a reader has marked as right or wrong. Distances are in thresholds.</summary>
internal static class MarkScoring
{
    /// <summary>How many of the latest marks of each kind are compared with every detection.</summary>
    public const int Compared = 6;

    /// <summary>How many of the latest right marks start a search of their own.</summary>
    public const int Searched = 3;

    /// <summary>The distance when an example cannot be aligned with a detection.</summary>
    public const float Unalignable = 3;

    // The weight of the nearest positive example in a distance. The rest is the mean over all positives, which varies less.
    private const float NearestShare = 0.5f;

    // The penalty per unit of distance by which a detection is nearer to a negative example than to any positive one.
    private const float NegativePenalty = 1;

    /// <param name="positives">A detection's distances from the query and from the right marks.</param>
    /// <param name="negatives">Those from the wrong marks.</param>
    public static float Distance(float[] positives, float[] negatives)
    {
        float doubt = negatives.Length == 0 ? 0 : Math.Max(0, positives.Min() - negatives.Min());
        return float.Lerp(positives.Average(), positives.Min(), NearestShare) + (NegativePenalty * doubt);
    }
}
