using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Akin.Learning;

namespace Akin.Imaging;

/// <summary>SIFT descriptors of 16 x 16 pixels, one every 4, from a picture's <see cref="GradientCells"/>.</summary>
internal static class DenseSift
{
    public const int Dimension = CellGrid.Side * CellGrid.Side * GradientCells.Orientations;

    // No value of a unit descriptor may exceed this, so that one hard edge does not drown the rest.
    private const float Clip = 0.2f;

    // The length of the roots of a patch's cells, below which RootSIFT is not scaled up to 1: it is mostly noise.
    private const float LeastRootContrast = 12;

    // In cells: 5 pixels. Lowe's 8 were a little less accurate.
    private const float WindowDeviation = 1.25f;

    // The Gaussian, at the middle of each cell.
    private static readonly float[] Window =
    [
        .. from y in Enumerable.Range(0, CellGrid.Side)
           from x in Enumerable.Range(0, CellGrid.Side)
           from orientation in Enumerable.Range(0, GradientCells.Orientations)
           select MathF.Exp(-(((x - 1.5f) * (x - 1.5f)) + ((y - 1.5f) * (y - 1.5f))) / (2 * WindowDeviation * WindowDeviation)),
    ];

    /// <summary>Overwrites each row of a matrix with Lowe's descriptor, for one row of patches.</summary>
    /// <remarks>A patch whose cells, in grey levels, have less length than the least contrast stays shorter than 1.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Describe(CellGrid cells, int patchRow, Matrix descriptors, float leastContrast)
    {
        const float ToLevels = 1 / (GradientCells.RootScale * GradientCells.RootScale);
        ReadOnlySpan<Vector<float>> window = MemoryMarshal.Cast<float, Vector<float>>(Window);
        cells.CopyPatches(patchRow, descriptors);
        for (int patch = 0; patch < descriptors.Rows; patch++)
        {
            Span<Vector<float>> values = descriptors.Vectors(patch);
            for (int k = 0; k < window.Length; k++)
            {
                values[k] *= values[k] * window[k] * ToLevels;
            }

            float length = Length(values);
            var highest = new Vector<float>(Clip * length);
            foreach (ref Vector<float> value in values)
            {
                value = Vector.MinNative(value, highest);
            }

            Scale(values, length == 0 ? 0 : Math.Min(1, length / leastContrast) / Length(values));
        }
    }

    /// <summary>
    /// Like <see cref="Describe"/>, with Arandjelović and Zisserman's RootSIFT: the roots of a patch's values, of unit
    /// length.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void DescribeRoots(CellGrid cells, int patchRow, Matrix descriptors)
    {
        cells.CopyPatches(patchRow, descriptors);
        for (int patch = 0; patch < descriptors.Rows; patch++)
        {
            Span<Vector<float>> values = descriptors.Vectors(patch);
            Scale(values, 1 / Math.Max(Length(values), LeastRootContrast * GradientCells.RootScale));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static float Length(Span<Vector<float>> values)
    {
        Vector<float> even = default, odd = default;
        for (int k = 0; k < values.Length; k += 2)
        {
            (even, odd) = (even + (values[k] * values[k]), odd + (values[k + 1] * values[k + 1]));
        }

        return MathF.Sqrt(Vector.Sum(even + odd));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Scale(Span<Vector<float>> values, float factor)
    {
        foreach (ref Vector<float> value in values)
        {
            value *= factor;
        }
    }
}
