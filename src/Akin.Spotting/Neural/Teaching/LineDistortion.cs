using System.Runtime.CompilerServices;
using Akin.Imaging;

namespace Akin.Spotting.Neural;

/// <summary>A line as the same hand might have written it again: wider or narrower, slanted, wavering, bolder or paler.</summary>
internal static class LineDistortion
{
    // Standard deviations: of the logarithms of the width, the height and the gamma; of the slant; of the drift in rows.
    private const float Widening = 0.09f;
    private const float Heightening = 0.08f;
    private const float Gamma = 0.35f;
    private const float Slant = 0.12f;
    private const float Drift = 1.5f;

    // Strokes waver by up to so many pixels, independently in cells of so many. The drift changes over the third number.
    private const float Tremor = 1.3f;
    private const int TremorCell = 16;
    private const int DriftCell = 160;

    // A line's tremor is the first share of the greatest, and a random part of the second.
    private const float FixedTremorShare = 0.3f;
    private const float RandomTremorShare = 0.7f;

    /// <param name="line">A line image.</param>
    /// <param name="stretch">How much wider it is made on average.</param>
    /// <param name="random">Chooses the distortion.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static GreyImage Of(GreyImage line, float stretch, Random random)
    {
        int width = LineEncoder.WholeFrames(stretch * line.Width * MathF.Exp(Normal(random, Widening)));
        var distorted = new GreyImage(width, line.Height);
        float across = (float)line.Width / width;
        float down = MathF.Exp(Normal(random, Heightening));
        float slant = Normal(random, Slant);
        float gamma = MathF.Exp(Normal(random, Gamma));
        float tremor = Tremor * (FixedTremorShare + (RandomTremorShare * random.NextSingle()));
        byte[] levels = [.. Enumerable.Range(0, 256).Select(level => (byte)MathF.Round(255 * MathF.Pow(level / 255f, gamma)))];
        var sideways = new SmoothNoise(distorted, TremorCell, tremor, random);
        var upward = new SmoothNoise(distorted, TremorCell, tremor, random);
        var drift = new SmoothNoise(distorted, DriftCell, Drift, random);
        for (int y = 0; y < line.Height; y++)
        {
            float row = y + 0.5f - LineGeometry.CentreRow;
            for (int x = 0; x < distorted.Width; x++)
            {
                float sourceX = (across * (x + 0.5f)) + (slant * row) + sideways.At(x, y);
                float sourceY = LineGeometry.CentreRow + (down * row) + upward.At(x, y) + drift.At(x, 0);
                distorted[x, y] = sourceY is < -1 or > LineGeometry.Rows + 1
                    ? byte.MaxValue
                    : levels[(int)(Resampling.Sample(line, sourceX, sourceY) + 0.5f)];
            }
        }

        return distorted;
    }

    /// <summary>By the Box-Muller transform.</summary>
    private static float Normal(Random random, float deviation) =>
        deviation * MathF.Sqrt(-2 * MathF.Log(1 - random.NextSingle())) * MathF.Cos(MathF.Tau * random.NextSingle());

    /// <summary>Shifts in pixels over an image, kept as a small image around a middle grey and interpolated.</summary>
    private sealed class SmoothNoise
    {
        private const float Middle = 128;
        private const float LevelsPerPixel = 20;

        private readonly GreyImage _cells;
        private readonly int _cellSize;

        public SmoothNoise(GreyImage over, int cellSize, float deviation, Random random)
        {
            (_cells, _cellSize) = (new GreyImage((over.Width / cellSize) + 2, (over.Height / cellSize) + 1), cellSize);
            foreach (ref byte level in _cells.Pixels)
            {
                level = byte.CreateSaturating(Middle + Normal(random, LevelsPerPixel * deviation));
            }
        }

        public float At(float x, float y) => (Resampling.Sample(_cells, x / _cellSize, y / _cellSize) - Middle) / LevelsPerPixel;
    }
}
