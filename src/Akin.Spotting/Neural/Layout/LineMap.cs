using Akin.Learning;

namespace Akin.Spotting.Neural;

/// <summary>The sizes of a line's writing, in the units of the points that go with them.</summary>
/// <param name="Height">From the top of its ascenders to the foot of its descenders, with a little room.</param>
/// <param name="BaselineDrop">From the centre of its ink down to its baseline.</param>
/// <param name="LetterWidth">The mean, spaces included.</param>
internal readonly record struct LineMeasures(float Height, float BaselineDrop, float LetterWidth);

/// <summary>What the line network says of a page, on a grid of cells of two by two of its input's pixels.</summary>
internal sealed class LineMap(FeatureMap outputs) : IDisposable
{
    public const int CellSize = 2;

    // The letter width, in line heights, from which the network predicts the ratio.
    private const float UsualLetterWidth = 0.4f;

    public int Width => 2 * outputs.Width;

    public int Height => 2 * outputs.Height;

    /// <summary>For each cell of a column, the log odds that the centre of a line runs through it.</summary>
    public void ReadColumn(int x, Span<float> logOdds)
    {
        ReadOnlySpan<float> values = outputs.Values;
        for (int y = 0; y < Height; y++)
        {
            logOdds[y] = values[outputs.Offset(y / 2, x / 2) + (2 * (y % 2)) + (x % 2)];
        }
    }

    /// <summary>In cells, for a cell on a centre.</summary>
    public LineMeasures MeasuresAt(int x, int y)
    {
        ReadOnlySpan<float> cell = outputs[y / 2, x / 2];
        static float Ratio(float logarithm) => MathF.Exp(Math.Clamp(logarithm, -1.5f, 1.5f));
        float height = LineNetwork.UsualHeight / CellSize * Ratio(cell[4]);
        return new LineMeasures(height, height * Math.Clamp(cell[5], 0, 0.4f), height * UsualLetterWidth * Ratio(cell[6]));
    }

    public void Dispose() => outputs.Dispose();
}
