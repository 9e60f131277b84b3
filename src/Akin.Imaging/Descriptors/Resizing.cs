using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using Akin.Learning;

namespace Akin.Imaging;

/// <summary>Brings pictures of any size to a working size, by Catmull and Rom's cubic.</summary>
internal static class Resizing
{
    // Past this ratio of its sides a picture is squeezed, so that a sliver still holds some patches.
    private const double MostOblong = 4;

    // Pixels. Giving a wider image more rows before it is narrowed would take many times its own memory.
    private const int WidestToStretch = 1 << 16;

    private delegate ReadOnlySpan<float> RowReader(int row);

    /// <summary>The size of about so many pixels that has the image's proportions.</summary>
    public static (int Width, int Height) Fit(GreyImage image, double pixels)
    {
        double ratio = Math.Clamp((double)image.Width / image.Height, 1 / MostOblong, MostOblong);
        return ((int)Math.Round(Math.Sqrt(pixels * ratio)), (int)Math.Round(Math.Sqrt(pixels / ratio)));
    }

    /// <summary>Grey levels as floats, a row of the image in each row.</summary>
    /// <remarks>Nothing is smoothed beyond what shrinking needs: every blur that was tried cost accuracy.</remarks>
    public static Matrix To(GreyImage image, (int Width, int Height) size)
    {
        if (image.Width > WidestToStretch && image.Height < Math.Min(size.Height, WidestToStretch))
        {
            return To(Transposed(image), (size.Height, size.Width)).Transpose();
        }

        float[] levels = new float[image.Width];
        ReadOnlySpan<float> Widened(int y)
        {
            TensorPrimitives.ConvertTruncating<byte, float>(image.Row(y), levels);
            return levels;
        }

        Matrix columns = MixRows(Widened, image.Height, new Matrix(size.Height, image.Width)).Transpose();
        return MixRows(x => columns[x], image.Width, new Matrix(size.Width, size.Height)).Transpose();
    }

    private static GreyImage Transposed(GreyImage image)
    {
        var transposed = new GreyImage(image.Height, image.Width);
        for (int y = 0; y < image.Height; y++)
        {
            for (int x = 0; x < image.Width; x++)
            {
                transposed[y, x] = image[x, y];
            }
        }

        return transposed;
    }

    private static float Cubic(float x) => x < 1 ? (((1.5f * x) - 2.5f) * x * x) + 1 : (((((-0.5f * x) + 2.5f) * x) - 4) * x) + 2;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Matrix MixRows(RowReader read, int rows, Matrix result)
    {
        float ratio = (float)rows / result.Rows, width = Math.Max(1, ratio);
        for (int row = 0; row < result.Rows; row++)
        {
            (float centre, float total) = (((row + 0.5f) * ratio) - 0.5f, 0);
            int last = Math.Min(rows - 1, (int)(centre + (2 * width)));
            for (int source = Math.Max(0, (int)MathF.Ceiling(centre - (2 * width))); source <= last; source++)
            {
                float weight = Cubic(Math.Abs(source - centre) / width);
                TensorPrimitives.MultiplyAddEstimate(read(source), weight, result[row], result[row]);
                total += weight;
            }

            TensorPrimitives.Multiply(result[row], 1 / total, result[row]);
        }

        return result;
    }
}
