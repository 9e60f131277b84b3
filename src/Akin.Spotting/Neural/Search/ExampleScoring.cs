namespace Akin.Spotting.Neural;

/// <summary>A logistic model of whether a place shows the same word as an example.</summary>
internal static class ExampleScoring
{
    /// <summary>The warping cost that weighs as much as a nat of doubt about a separator.</summary>
    public const float WarpingCostPerEdgeNat = EdgeWeight / WarpingWeight;

    // The model's intercept and weights, fitted to hits in the books that docs/figures.md names. They are for: the logarithm of
    // the number of letters; the warping's mean cost; a nat of doubt about a separator; the logarithm of one plus the nats by
    // which the letters fit worse than at the example itself; and the logarithm of the ratio of the lengths.
    private const float Intercept = 1.1f;
    private const float LengthWeight = 2.25f;
    private const float WarpingWeight = 4.1f;
    private const float EdgeWeight = 0.17f;
    private const float LetterWeight = 2.55f;
    private const float StretchWeight = 3.6f;

    // More letters than these were too rare to fit, and count for no more. This also keeps distances above 0.
    private const int MostLetters = 14;

    // The least log odds of a match, and by how much they fall for each unit of distance.
    private const float MatchLogOdds = -0.7f;
    private const float LogOddsPerDistance = 8;

    /// <summary>It falls evenly with the log odds, and is at most 1 for a match.</summary>
    /// <param name="letters">How many the example has.</param>
    /// <param name="warpingCost">The mean over the path, with the doubt about separators.</param>
    /// <param name="extraLetterCost">The nats by which the letters fit worse than at the example itself.</param>
    /// <param name="stretch">The place's length over the example's.</param>
    public static float Distance(int letters, float warpingCost, double extraLetterCost, float stretch)
    {
        double against = (WarpingWeight * warpingCost) + (LetterWeight * Math.Log(1 + Math.Max(0, extraLetterCost)))
            + (StretchWeight * Math.Abs(Math.Log(stretch)));
        double allowed = Intercept + (LengthWeight * Math.Log(Math.Min(letters, MostLetters))) - MatchLogOdds;
        return (float)(1 + ((against - allowed) / LogOddsPerDistance));
    }
}
