using Akin.Learning;

namespace Akin.Spotting.Neural;

/// <summary>What the line network says of a page, on a grid of cells of two by two of its input's pixels.</summary>
internal sealed class LineMap(FeatureMap outputs) : IDisposable
{
    // In the input's pixels.
    private const int CellSize = 2;

    // Each output pixel holds the log odds of two by two cells, and then these measures of them all.
    private const int HeightChannel = 4;
    private const int DropChannel = 5;
    private const int LetterWidthChannel = 6;

    // Predictions are kept plausible: the logarithm of a ratio to the usual size, and the baseline's drop in line heights.
    private const float LargestLogRatio = 1.5f;
    private const float LargestDrop = 0.4f;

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
        static float Ratio(float logarithm) => MathF.Exp(Math.Clamp(logarithm, -LargestLogRatio, LargestLogRatio));
        float height = LineNetwork.UsualHeight / CellSize * Ratio(cell[HeightChannel]);
        float drop = height * Math.Clamp(cell[DropChannel], 0, LargestDrop);
        return new LineMeasures(height, drop, height * UsualLetterWidth * Ratio(cell[LetterWidthChannel]));
    }

    public void Dispose() => outputs.Dispose();
}
