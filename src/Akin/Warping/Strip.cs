using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Akin;

/// <summary>The two kernels of time warping, on four columns of a table whose rows are the query's vectors.</summary>
/// <remarks>Nothing is fused or reordered, so every processor and every width gives the same bits.</remarks>
internal static class Strip<TLanes>
    where TLanes : unmanaged, ILanes<TLanes, float>
{
    private const int Columns = WarpingGroup.StripColumns;

    /// <summary>The Euclidean distances from each row to the strip's columns.</summary>
    /// <param name="rows">Vectors, end to end.</param>
    /// <param name="features">The columns' vectors, by feature and then by column.</param>
    /// <param name="costs">Receives the distances, by row and then by column.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public static unsafe void LocalCosts(ReadOnlySpan<float> rows, ReadOnlySpan<TLanes> features, Span<TLanes> costs)
    {
        int dimension = features.Length / Columns;
        ref TLanes cost = ref MemoryMarshal.GetReference(costs[..(rows.Length / dimension * Columns)]);
        fixed (float* first = rows)
        {
            for (float* next = first, end = first + rows.Length; next + dimension <= end;)
            {
                ref TLanes feature = ref MemoryMarshal.GetReference(features);
                TLanes value = TLanes.Broadcast(*next++);
                TLanes s0 = Square(value - feature);
                TLanes s1 = Square(value - Unsafe.Add(ref feature, 1));
                TLanes s2 = Square(value - Unsafe.Add(ref feature, 2));
                TLanes s3 = Square(value - Unsafe.Add(ref feature, 3));
                for (int k = 1; k < dimension; k++)
                {
                    feature = ref Unsafe.Add(ref feature, Columns);
                    value = TLanes.Broadcast(*next++);
                    s0 += Square(value - feature);
                    s1 += Square(value - Unsafe.Add(ref feature, 1));
                    s2 += Square(value - Unsafe.Add(ref feature, 2));
                    s3 += Square(value - Unsafe.Add(ref feature, 3));
                }

                cost = TLanes.Sqrt(s0);
                Unsafe.Add(ref cost, 1) = TLanes.Sqrt(s1);
                Unsafe.Add(ref cost, 2) = TLanes.Sqrt(s2);
                Unsafe.Add(ref cost, 3) = TLanes.Sqrt(s3);
                cost = ref Unsafe.Add(ref cost, Columns);
            }
        }
    }

    /// <summary>Carries the strip's totals down some rows, replacing its left edge with its right.</summary>
    /// <param name="costs">The rows' local costs.</param>
    /// <param name="barriers">For each column, infinity in the lanes where no path may enter from the left, else 0.</param>
    /// <param name="corner">The total above the left edge.</param>
    /// <param name="edge">A total for each row.</param>
    /// <param name="totals">The totals of the row above, and then of the last row.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public static void Descend(
        ReadOnlySpan<TLanes> costs, ReadOnlySpan<TLanes> barriers, TLanes corner, Span<TLanes> edge, Span<TLanes> totals)
    {
        (TLanes t0, TLanes t1, TLanes t2, TLanes t3) = (totals[0], totals[1], totals[2], totals[3]);
        (TLanes w0, TLanes w1, TLanes w2, TLanes w3) = (barriers[0], barriers[1], barriers[2], barriers[3]);
        ref TLanes cost = ref MemoryMarshal.GetReference(costs[..(edge.Length * Columns)]);
        TLanes diagonal = corner;
        foreach (ref TLanes left in edge)
        {
            TLanes n0 = TLanes.Min(t0, TLanes.Min(diagonal, left) + w0) + cost;
            TLanes n1 = TLanes.Min(t1, TLanes.Min(t0, n0) + w1) + Unsafe.Add(ref cost, 1);
            TLanes n2 = TLanes.Min(t2, TLanes.Min(t1, n1) + w2) + Unsafe.Add(ref cost, 2);
            t3 = TLanes.Min(t3, TLanes.Min(t2, n2) + w3) + Unsafe.Add(ref cost, 3);
            (t0, t1, t2) = (n0, n1, n2);
            diagonal = left;
            left = t3;
            cost = ref Unsafe.Add(ref cost, Columns);
        }

        (totals[0], totals[1], totals[2], totals[3]) = (t0, t1, t2, t3);
    }

    public static ref float Lane(ref TLanes vector, int lane) => ref Lanes.At<TLanes, float>(ref vector, lane);

    /// <summary>One word in each lane, by strip, feature and column. Short words and spare lanes are padded with zeros.</summary>
    public static TLanes[] Pack(ColumnWord[] words, int strips)
    {
        int dimension = words[0].Dimension;
        var packed = new TLanes[checked(strips * dimension * Columns)];
        for (int lane = 0; lane < words.Length; lane++)
        {
            int column = 0;
            foreach (VectorSequence character in words[lane].Characters)
            {
                for (int position = 0; position < character.Count; position++, column++)
                {
                    int at = (column / Columns * dimension * Columns) + (column % Columns);
                    foreach (float value in character[position])
                    {
                        Lane(ref packed[at], lane) = value;
                        at += Columns;
                    }
                }
            }
        }

        return packed;
    }

    /// <summary>Copies a strip to memory that starts on a cache line, since every row of the query reads it.</summary>
    public static void Load(TLanes[] packed, int strip, Span<TLanes> features) =>
        packed.AsSpan(strip * features.Length, features.Length).CopyTo(features);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TLanes Square(TLanes a) => a * a;
}
