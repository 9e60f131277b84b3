namespace Akin;

/// <summary>The widths and gap costs of a word's characters, without their columns.</summary>
/// <param name="Widths">The number of columns in each character.</param>
/// <param name="Gaps">What it costs to insert or delete each character.</param>
internal sealed record WordSummary(int[] Widths, double[] Gaps)
{
    /// <summary>The number of characters.</summary>
    public int Length => Widths.Length;

    public int Width { get; } = Widths.Sum();

    public double CheapestGap { get; } = Gaps.Length == 0 ? 0 : Gaps.Min();

    /// <summary>The distance from the empty word.</summary>
    public double MeanGap => Length == 0 ? 0 : Gaps.Average();
}
