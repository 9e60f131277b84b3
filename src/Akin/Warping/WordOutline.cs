namespace Akin;

/// <summary>What is left of a word without its columns.</summary>
/// <param name="Widths">The number of columns in each character.</param>
/// <param name="Gaps">What it costs to insert or delete each character.</param>
internal sealed record WordOutline(int[] Widths, double[] Gaps)
{
    /// <summary>The number of characters.</summary>
    public int Length => Widths.Length;

    public int Width { get; } = Widths.Sum();

    public double CheapestGap { get; } = Gaps.Length == 0 ? 0 : Gaps.Min();

    /// <summary>The distance from the empty word.</summary>
    public double MeanGap => Length == 0 ? 0 : Gaps.Average();
}
