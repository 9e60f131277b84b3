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

    /// <param name="line">A line image.</param>
    /// <param name="stretch">How much wider it is made on average.</param>
    /// <param name="random">Chooses the distortion.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static GreyImage Of(GreyImage line, float stretch, Random random)
    {
        float Normal(float deviation) =>
            deviation * MathF.Sqrt(-2 * MathF.Log(1 - random.NextSingle())) * MathF.Cos(MathF.Tau * random.NextSingle());
        var distorted = new GreyImage(LineEncoder.WholeFrames(stretch * line.Width * MathF.Exp(Normal(Widening))), line.Height);
        (float across, float down) = ((float)line.Width / distorted.Width, MathF.Exp(Normal(Heightening)));
        (float slant, float gamma, float tremor) = (Normal(Slant), MathF.Exp(Normal(Gamma)), Tremor * (0.3f + (0.7f * random.NextSingle())));
        byte[] levels = [.. Enumerable.Range(0, 256).Select(level => (byte)MathF.Round(255 * MathF.Pow(level / 255f, gamma)))];

        // Noise is kept as small images around a middle grey, which interpolation makes smooth.
        const float Middle = 128, LevelsPerPixel = 20;
        GreyImage Noise(int cell, float deviation)
        {
            (int width, int height) = ((distorted.Width / cell) + 2, (line.Height / cell) + 1);
            return new(width, height, [.. Enumerable.Range(0, width * height).Select(_ => byte.CreateSaturating(Middle + Normal(LevelsPerPixel * deviation)))]);
        }

        static float At(GreyImage noise, int cell, float x, float y) => (Resampling.Sample(noise, x / cell, y / cell) - Middle) / LevelsPerPixel;
        (GreyImage sideways, GreyImage upward, GreyImage drift) = (Noise(TremorCell, tremor), Noise(TremorCell, tremor), Noise(DriftCell, Drift));
        for (int y = 0; y < line.Height; y++)
        {
            float row = y + 0.5f - LineGeometry.CentreRow;
            for (int x = 0; x < distorted.Width; x++)
            {
                float sourceX = (across * (x + 0.5f)) + (slant * row) + At(sideways, TremorCell, x, y);
                float sourceY = LineGeometry.CentreRow + (down * row) + At(upward, TremorCell, x, y) + At(drift, DriftCell, x, 0);
                distorted[x, y] = sourceY is < -1 or > LineGeometry.Rows + 1
                    ? byte.MaxValue
                    : levels[(int)(Resampling.Sample(line, sourceX, sourceY) + 0.5f)];
            }
        }

        return distorted;
    }
}
