using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using Akin.Imaging;

namespace Akin.Spotting.Gradient;

/// <summary>
/// Slant correction: shears italic words upright, so that they resemble roman ones and their spaces become vertical gaps.
/// </summary>
internal static class Slant
{
    // The slants that are tried: columns for each row, from a little backwards to steep italic.
    private const float SlantStep = 0.08f;
    private const int Backward = 1;
    private const int Slants = 8;

    // The penalty for changing the slant by one step, as a share of the typical score of one x-height of text.
    private const float ChangeCost = 0.12f;

    private const float MiddleRow = ((TextLine.MeanlineRow + TextLine.BaselineRow) / 2f) - 0.5f;

    /// <summary>Replaces the strip with an upright one, and returns the slant that it had at each placement step.</summary>
    public static float[] Remove(ref GreyImage strip, int steps)
    {
        float[] slants = Measure(strip, steps);
        if (slants.AsSpan().ContainsAnyExcept(0))
        {
            strip = Shear(strip, slants);
        }

        return slants;
    }

    /// <summary>
    /// Sheared projection profiles: at the true slant the stems add up in single columns, so the profile's gradient is
    /// largest.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static float[] Measure(GreyImage strip, int steps)
    {
        const int Padding = TextLine.XHeight;
        float[][] sums = [.. Enumerable.Range(0, Slants).Select(_ => new float[strip.Width + (2 * Padding)])];
        float[] row = new float[strip.Width];
        for (int y = TextLine.MeanlineRow - 8; y < TextLine.BaselineRow + 2; y++)
        {
            TensorPrimitives.ConvertTruncating<byte, float>(strip.Row(y), row);
            for (int k = 0; k < Slants; k++)
            {
                // Interpolation blurs every sheared profile, so the upright one is blurred too, or it would be favoured.
                float blur = k == Backward ? (y % 4 / 4f) - 0.375f : 0;
                float shift = Padding - ((k - Backward) * SlantStep * (MiddleRow - y)) + blur;
                Span<float> near = sums[k].AsSpan((int)shift, row.Length), far = sums[k].AsSpan((int)shift + 1, row.Length);
                TensorPrimitives.MultiplyAdd(row, 1 - (shift % 1), near, near);
                TensorPrimitives.MultiplyAdd(row, shift % 1, far, far);
            }
        }

        var path = new LevelPath(steps, Slants);
        for (int k = 0; k < Slants; k++)
        {
            for (int x = 0; x < strip.Width; x++)
            {
                float edge = sums[k][Padding + x + 1] - sums[k][Padding + x - 1];
                path.Scores((x + (LinePlacement.Step / 2)) / LinePlacement.Step)[k] += edge * edge;
            }
        }

        float typical = Enumerable.Range(0, steps).Average(step => TensorPrimitives.Max<float>(path.Scores(step)));
        int[] best = path.Best(ChangeCost * typical);
        return Array.ConvertAll(best, k => Math.Abs(k - Backward) <= 1 ? 0 : (k - Backward) * SlantStep);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static GreyImage Shear(GreyImage strip, float[] slants)
    {
        var upright = new GreyImage(strip.Width, strip.Height, strip.Pixels.ToArray());
        for (int x = 0; x < strip.Width; x++)
        {
            float slant = LinePlacement.Along(slants, x + 0.5f);
            for (int y = 0; slant != 0 && y < strip.Height; y++)
            {
                upright[x, y] = (byte)Resampling.Sample(strip, x + 0.5f + (slant * (MiddleRow - y)), y + 0.5f);
            }
        }

        return upright;
    }
}
