using System.Numerics;
using System.Runtime.CompilerServices;
using Akin.Imaging;
using Akin.Learning;

namespace Akin.Spotting.Gradient;

/// <summary>Data augmentation: a sample with a random size, slant, stroke weight and wear.</summary>
internal static class Distortion
{
    // The largest changes: of width and height as logs of ratios, of the baseline in rows, and of slant.
    private const float Width = 0.17f;
    private const float Height = 0.12f;
    private const float Rise = 1.3f;
    private const float Slant = 0.12f;

    // The weight of strokes changes by raising the blurred ink to a power, whose log is at most this.
    private const float Weight = 0.9f;

    // Random erasing, which imitates failed ink: the patches per x-height of width.
    private const float Flaws = 0.6f;

    private const int Margin = Perceptron.Reach + 3;

    /// <summary>
    /// The frames, and for each its place among the sample's own frames, which is below 0 or past their end in the margins.
    /// </summary>
    public static (Matrix Frames, Func<int, float> Place) Of(LineSpan span, Random random)
    {
        float Any(float largest) => largest * ((2 * random.NextSingle()) - 1);
        float squeeze = MathF.Exp(Any(Width));
        float left = ((span.From - Margin) * FrameFeatures.Step) + Any(1);
        var middle = new Vector2(0, TextLine.BaselineRow - (TextLine.XHeight / 2f));
        Matrix3x2 toSource = Matrix3x2.CreateScale(squeeze, MathF.Exp(Any(Height)), middle)
            * Matrix3x2.CreateSkew(Any(Slant), 0, middle)
            * Matrix3x2.CreateTranslation(left, Any(Rise));
        int width = (int)((span.Length + (2 * Margin)) * FrameFeatures.Step / squeeze);
        GreyImage strip = Print(span.Line.Ink, toSource, width, MathF.Exp(Any(Weight)));
        for (int flaw = (int)(2 * random.NextSingle() * Flaws * strip.Width / TextLine.XHeight); flaw > 0; flaw--)
        {
            (int x, int y) = (random.Next(strip.Width), random.Next(TextLine.MeanlineRow - 6, TextLine.BaselineRow));
            int side = random.Next(2, 6);
            for (int row = y; row < y + side; row++)
            {
                strip.Row(row)[x..Math.Min(strip.Width, x + side)].Clear();
            }
        }

        return (FrameFeatures.Of(strip), frame => ((frame + 0.5f) * squeeze) + (left / FrameFeatures.Step) - span.From);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static GreyImage Print(GreyImage source, Matrix3x2 toSource, int width, float power)
    {
        const int Levels = 64;
        byte Raised(int level) => (byte)MathF.Round(TextLine.FullInk * MathF.Pow((float)level / Levels, power));
        byte[] weights = [.. Enumerable.Range(0, Levels + 1).Select(Raised)];
        var strip = new GreyImage(width, TextLine.Rows);
        for (int y = 0; y < TextLine.Rows; y++)
        {
            Span<byte> row = strip.Row(y);
            for (int x = 0; x < width; x++)
            {
                var point = Vector2.Transform(new Vector2(x + 0.5f, y + 0.5f), toSource);
                float level = Resampling.Sample(source, point.X, point.Y) * ((float)Levels / TextLine.FullInk);
                row[x] = weights[float.ConvertToIntegerNative<int>(level)];
            }
        }

        return strip;
    }
}
