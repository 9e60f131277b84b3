using System.Numerics;
using System.Runtime.CompilerServices;
using Akin.Imaging;

namespace Akin.Spotting;

/// <summary>Changes of size and direction. A pixel's centre lies half a unit inside its corner.</summary>
internal static class Resampling
{
    /// <summary>The mean of each square of so many pixels a side.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static GreyImage Shrink(GreyImage image, int factor)
    {
        if (factor <= 1 || factor > Math.Min(image.Width, image.Height))
        {
            return image;
        }

        var small = new GreyImage(image.Width / factor, image.Height / factor);
        long[] sums = new long[small.Width];
        long area = (long)factor * factor;
        for (int y = 0; y < small.Height; y++)
        {
            Array.Fill(sums, area / 2);
            for (int dy = 0; dy < factor; dy++)
            {
                ReadOnlySpan<byte> row = image.Row((y * factor) + dy);
                for (int x = 0, at = 0; x < sums.Length; x++)
                {
                    for (int end = at + factor; at < end; at++)
                    {
                        sums[x] += row[at];
                    }
                }
            }

            Span<byte> means = small.Row(y);
            for (int x = 0; x < sums.Length; x++)
            {
                means[x] = (byte)(sums[x] / area);
            }
        }

        return small;
    }

    /// <summary>Shrinks by the least factor that leaves no more than so many pixels.</summary>
    public static GreyImage ShrinkTo(GreyImage image, double mostPixels) =>
        Shrink(image, (int)Math.Ceiling(Math.Sqrt((double)image.Width * image.Height / mostPixels)));

    /// <summary>An image each of whose points shows the source where the transform takes it. Edges repeat outwards.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static GreyImage Warp(GreyImage source, Matrix3x2 toSource, int width, int height)
    {
        var warped = new GreyImage(width, height);
        for (int y = 0; y < height; y++)
        {
            Span<byte> row = warped.Row(y);
            for (int x = 0; x < row.Length; x++)
            {
                var point = Vector2.Transform(new Vector2(x + 0.5f, y + 0.5f), toSource);
                row[x] = (byte)(Sample(source, point.X, point.Y) + 0.5f);
            }
        }

        return warped;
    }

    /// <summary>Bilinear interpolation. Edges repeat outwards.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static float Sample(GreyImage image, float x, float y)
    {
        x = float.ClampNative(x - 0.5f, 0, image.Width - 1);
        y = float.ClampNative(y - 0.5f, 0, image.Height - 1);
        (int left, int top) = (float.ConvertToIntegerNative<int>(x), float.ConvertToIntegerNative<int>(y));
        int right = left + 1 < image.Width ? 1 : 0;
        int below = top + 1 < image.Height ? image.Width : 0;
        ReadOnlySpan<byte> pixels = image.Pixels[((top * image.Width) + left)..];
        float upper = pixels[0] + ((pixels[right] - pixels[0]) * (x - left));
        float lower = pixels[below] + ((pixels[below + right] - pixels[below]) * (x - left));
        return upper + ((lower - upper) * (y - top));
    }
}
