namespace Akin.Spotting.Gradient;

/// <summary>
/// Turns the costs of a warping path into a distance, and sets the threshold. In the units of the pattern's costs.
/// </summary>
/// <param name="WarpCost">The penalty for stretching a row over a further frame, or for aligning two rows with one frame.</param>
/// <param name="EdgeCost">The weight of <see cref="WordEdges.Doubt"/> in the search for the best path.</param>
/// <param name="EdgeWeight">Its weight in the final distance.</param>
/// <param name="WorstShare">The weight of the costliest window of rows, against that of the mean over all rows.</param>
/// <param name="Threshold">The largest distance at which a hit is taken for the same word.</param>
internal sealed record PatternScoring(float WarpCost, float EdgeCost, float EdgeWeight, float WorstShare, float Threshold)
{
    // The length of the sliding window, about one narrow letter. The mean alone would hide one wrong letter in a long word.
    private const int WorstRows = 6;

    // The threshold is given for UsualRows, about five letters. It scales with length to the power Growth, up to twice that
    // length.
    private const float UsualRows = 40;
    private const float Growth = 0.4f;

    /// <summary>
    /// Scales the threshold to a word's length. A longer word gets a higher one, as fewer other words resemble it.
    /// </summary>
    public PatternScoring ForRows(int rows) =>
        this with { Threshold = Threshold * MathF.Pow(Math.Min(rows / UsualRows, 2), Growth) };

    public float Distance(ReadOnlySpan<float> rowCosts, float edgeDoubt)
    {
        (float total, float recent, float worst) = (0, 0, 0);
        for (int row = 0; row < rowCosts.Length; row++)
        {
            total += rowCosts[row];
            recent += rowCosts[row] - (row >= WorstRows ? rowCosts[row - WorstRows] : 0);
            worst = Math.Max(worst, recent);
        }

        (float mean, float worstMean) = (total / rowCosts.Length, worst / Math.Min(WorstRows, rowCosts.Length));
        return float.Lerp(mean, worstMean, WorstShare) + (EdgeWeight * edgeDoubt);
    }
}
