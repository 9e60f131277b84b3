using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Akin.Learning;

namespace Akin.Imaging;

/// <summary>The cells of SIFT: how much gradient points each of eight ways, clockwise from the right.</summary>
/// <remarks>
/// A gradient is shared between its two nearest orientations, and between the nearest cells by their distance. A cell keeps
/// the square root of each mean, which spends a byte's steps where weak texture needs them.
/// </remarks>
internal static class GradientCells
{
    public const int Orientations = 8;

    /// <summary>A byte is this many times the root of the mean difference between pixels two apart.</summary>
    public const float RootScale = 20;

    private const int Side = CellGrid.Side;

    // The pixels that reach a cell begin so far before its own.
    private const int Overhang = Side / 2;

    // Each sums to 1 over the eight pixels that reach a cell.
    private static readonly Vector128<float> Rising = Vector128.Create(1f, 3, 5, 7) / 32;
    private static readonly Vector128<float> Falling = Vector128.Create(7f, 5, 3, 1) / 32;

    /// <summary>The orientation that another has in a mirror.</summary>
    public static int Mirrored(int orientation) => (Orientations + (Orientations / 2) - orientation) % Orientations;

    /// <summary>The outermost pixels have no gradient, and those past the last whole cell have no cell of their own.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static CellGrid Of(Matrix image)
    {
        var grid = new CellGrid(image.Columns / Side, image.Rows / Side, Orientations);
        int width = image.Columns + (2 * Overhang) + Vector<float>.Count;
        (Matrix upper, Matrix lower) = (new(Orientations, width), new(Orientations, width));
        using var lines = new Scratch<float>(2 * width);
        lines.Span.Clear();
        for (int band = 0; band <= grid.Rows; band++)
        {
            // A band lies between the middles of two rows of cells, and completes the upper one.
            for (int line = 0, y = (band * Side) - Overhang; line < Side; line++, y++)
            {
                if (y > 0 && y < image.Rows - 1)
                {
                    Span<float> across = lines.Span[..width], down = lines.Span[width..];
                    TensorPrimitives.Subtract(image[y][2..], image[y][..^2], across[(Overhang + 1)..]);
                    TensorPrimitives.Subtract(image[y + 1][1..^1], image[y - 1][1..^1], down[(Overhang + 1)..]);
                    Share(across, down, upper, Falling[line], lower, Rising[line]);
                }
            }

            if (band > 0)
            {
                Pool(upper, grid.Row(band - 1));
            }

            (upper, lower) = (lower, upper);
            lower.Values.Clear();
        }

        return grid;
    }

    // A vector between an axis and a diagonal is a sum of the two. Those parts, scaled to add up to its length, are
    // within 2 % of an interpolation by angle, and need no arctangent.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Share(Span<float> across, Span<float> down, Matrix upper, float toUpper, Matrix lower, float toLower)
    {
        ref Vector<float> above = ref upper.Vectors(0)[0], below = ref lower.Vectors(0)[0];
        int plane = upper.Vectors(0).Length;
        for (int k = 0; k < across.Length / Vector<float>.Count; k++)
        {
            Vector<float> x = new(across[(k * Vector<float>.Count)..]), y = new(down[(k * Vector<float>.Count)..]);
            Vector<float> ax = Vector.Abs(x), ay = Vector.Abs(y);
            Vector<float> parts = Vector.Abs(ax - ay) + (MathF.Sqrt(2) * Vector.MinNative(ax, ay)) + new Vector<float>(1e-9f);
            Vector<float> axis = Vector.SquareRoot((x * x) + (y * y)) / parts, diagonal = MathF.Sqrt(2) * axis;
            ReadOnlySpan<Vector<float>> shares =
            [
                axis * (x - ay), diagonal * Vector.MinNative(x, y), axis * (y - ax), diagonal * Vector.MinNative(-x, y),
                axis * (-x - ay), diagonal * Vector.MinNative(-x, -y), axis * (-y - ax), diagonal * Vector.MinNative(x, -y),
            ];
            for (int orientation = 0; orientation < Orientations; orientation++)
            {
                var share = Vector.MaxNative(shares[orientation], Vector<float>.Zero);
                Unsafe.Add(ref above, (orientation * plane) + k) += share * toUpper;
                Unsafe.Add(ref below, (orientation * plane) + k) += share * toLower;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Pool(Matrix planes, Span<byte> cells)
    {
        for (int orientation = 0; orientation < Orientations; orientation++)
        {
            ReadOnlySpan<float> plane = planes[orientation];
            for (int at = orientation, x = 0; at < cells.Length; at += Orientations, x += Side)
            {
                Vector128<float> left = Vector128.Create(plane[x..]), right = Vector128.Create(plane[(x + Side)..]);
                float mean = Vector128.Sum((left * Rising) + (right * Falling));
                cells[at] = (byte)float.ConvertToIntegerNative<int>(float.MinNative(255, (RootScale * MathF.Sqrt(mean)) + 0.5f));
            }
        }
    }
}
