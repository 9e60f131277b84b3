namespace Akin.Spotting.Gradient;

/// <summary>How a path's costs become a distance, and which are matches. In the units of the pattern's costs.</summary>
/// <param name="WarpCost">Stretching a row over a further frame, or squeezing two onto one.</param>
/// <param name="EdgeCost">A doubtful edge, as it steers the path.</param>
/// <param name="EdgeWeight">A doubtful edge, as it adds to the distance.</param>
/// <param name="WorstShare">The share of the distance that comes from the worst letter's width of rows alone.</param>
/// <param name="Threshold">The largest distance at which a hit is taken for the same word.</param>
internal sealed record PatternScoring(float WarpCost, float EdgeCost, float EdgeWeight, float WorstShare, float Threshold)
{
    // About one narrow letter. A mean over all rows would let one wrong letter pass in a long word.
    private const int WorstRows = 6;

    // Five letters or so, and the power of the length by which the threshold grows, up to twice that length.
    private const float UsualRows = 40;
    private const float Growth = 0.4f;

    /// <summary>The scoring for a word of so many rows. A longer word can afford more, as fewer others resemble it.</summary>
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
