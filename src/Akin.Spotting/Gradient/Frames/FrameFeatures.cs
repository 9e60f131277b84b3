using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Akin.Imaging;
using Akin.Learning;

namespace Akin.Spotting.Gradient;

/// <summary>
/// Histograms of oriented gradients: describes a strip as a sequence of frames, narrow vertical slices that each have a
/// histogram at several heights. Gradients change less with wear and inking than pixels do.
/// </summary>
internal static class FrameFeatures
{
    /// <summary>The columns from one frame to the next.</summary>
    public const int Step = 2;

    public const int Size = Bands * Directions;

    private const int Directions = 8;
    private const int BandRows = 4;
    private const int Bands = TextLine.Rows / BandRows;

    // Soft binning: a gradient adds to a direction's bin by how far the cosine between them exceeds this.
    private const float Selectivity = 0.7f;

    // Horizontal pooling: a frame includes this many columns on each side, with falling weight.
    private const int Overhang = 1;

    // Added to a frame's norm before normalisation, so that the noise of a nearly blank frame is not amplified.
    private const float Damping = 20;

    public static int Count(GreyImage strip) => strip.Width / Step;

    public static Matrix Of(GreyImage strip) => Of(strip, 0, Count(strip));

    /// <summary>Frames <paramref name="from"/> up to <paramref name="to"/>, one a row.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Matrix Of(GreyImage strip, int from, int to)
    {
        int left = (from * Step) - Overhang;
        using var columns = new Scratch<Vector256<float>>((((to - from) * Step) + (2 * Overhang)) * Bands);
        columns.Span.Clear();
        AddEdges(strip, left, columns.Span);

        var frames = new Matrix(to - from, Size);
        for (int frame = 0; frame < frames.Rows; frame++)
        {
            Span<Vector256<float>> bands = MemoryMarshal.Cast<float, Vector256<float>>(frames[frame]);
            ReadOnlySpan<Vector256<float>> window = columns.Span[(frame * Step * Bands)..];
            Vector256<float> total = default;
            for (int band = 0; band < Bands; band++)
            {
                Vector256<float> sum = default;
                for (int k = 0, last = Step + (2 * Overhang) - 1; k <= last; k++)
                {
                    sum += window[(k * Bands) + band] * (Math.Min(k, last - k) + 0.5f);
                }

                total += sum;
                bands[band] = Vector256.Sqrt(sum);
            }

            TensorPrimitives.Divide(frames[frame], MathF.Sqrt(Vector256.Sum(total) + (Damping * Damping)), frames[frame]);
        }

        return frames;
    }

    /// <summary>
    /// Adds each pixel's edge to the two nearest bands of its column. The first column is <paramref name="left"/>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddEdges(GreyImage strip, int left, Span<Vector256<float>> columns)
    {
        const float Diagonal = 0.70710678f;
        var cosines = Vector256.Create(1, Diagonal, 0, -Diagonal, -1, -Diagonal, 0, Diagonal);
        var sines = Vector256.Create(0, Diagonal, 1, Diagonal, 0, -Diagonal, -1, -Diagonal);
        (int first, int end) = (Math.Max(1, left), Math.Min(strip.Width - 1, left + (columns.Length / Bands)));
        for (int y = 1; y < TextLine.Rows - 1 && first < end; y++)
        {
            ReadOnlySpan<byte> above = strip.Row(y - 1), row = strip.Row(y), below = strip.Row(y + 1);
            float place = Math.Clamp(((y + 0.5f) / BandRows) - 0.5f, 0, Bands - 1.001f);
            (int band, float lower) = ((int)place, place % 1);

            // Sobel's operator, from each column's smoothed sum and its difference.
            int sumBefore = above[first - 1] + (2 * row[first - 1]) + below[first - 1];
            int sum = above[first] + (2 * row[first]) + below[first];
            (int riseBefore, int rise) = (below[first - 1] - above[first - 1], below[first] - above[first]);
            for (int x = first; x < end; x++)
            {
                (int sumAfter, int riseAfter) = (above[x + 1] + (2 * row[x + 1]) + below[x + 1], below[x + 1] - above[x + 1]);
                (int across, int down) = (sumAfter - sumBefore, riseBefore + (2 * rise) + riseAfter);
                (sumBefore, sum, riseBefore, rise) = (sum, sumAfter, rise, riseAfter);
                if ((across | down) != 0)
                {
                    var floor = Vector256.Create(Selectivity * MathF.Sqrt((across * across) + (down * down)));
                    var edge = Vector256.MaxNative((cosines * across) + (sines * down) - floor, Vector256<float>.Zero);
                    int at = ((x - left) * Bands) + band;
                    columns[at] += edge * (1 - lower);
                    columns[at + 1] += edge * lower;
                }
            }
        }
    }
}
