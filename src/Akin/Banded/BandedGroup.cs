using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Akin;

/// <summary>References under a <see cref="BandedDistance"/> that are compared with a query all at once.</summary>
internal abstract class BandedGroup
{
    /// <summary>Rows of the table whose substitutions are priced together. Lengths are multiples of it.</summary>
    public const int BlockRows = 4;

    /// <summary>Writes the distance to as many members as the span holds.</summary>
    public abstract void Measure(ReadOnlySpan<float> query, Span<float> distances);

    /// <summary>
    /// Each vector as -2a, |a|², 1. Times a reference's b, 1, |b|², that is their squared distance.
    /// </summary>
    public static float[] Extend(ByteVectors query)
    {
        int size = query.Dimension + 2;
        float[] extended = new float[query.Count * size];
        for (int position = 0; position < query.Count; position++)
        {
            Span<float> vector = extended.AsSpan(position * size, size);
            TensorPrimitives.ConvertTruncating(query[position], vector);
            (vector[^2], vector[^1]) = (TensorPrimitives.SumOfSquares<float>(vector[..^2]), 1);
            TensorPrimitives.Multiply(vector[..^2], -2, vector);
        }

        return extended;
    }
}

/// <summary>One reference in each lane.</summary>
/// <remarks>
/// The tables hold what a path saves over deleting and inserting everything, so a gap adds nothing and a cell takes one
/// sum and two maxima. Each substitution is priced once and serves the band of every rotation.
/// </remarks>
internal sealed class BandedGroup<TLanes> : BandedGroup
    where TLanes : unmanaged, ILanes<TLanes, float>
{
    private readonly BandedDistance _distance;
    private readonly int _length;
    private readonly int _size;

    // By position, feature and lane. Bytes are widened for each query, which is quicker than fetching floats from memory.
    private readonly byte[] _features;
    private readonly TLanes[] _squares;

    public BandedGroup(BandedDistance distance, ReadOnlySpan<ByteVectors> members)
    {
        (_distance, _length, _size) = (distance, members[0].Count, members[0].Dimension + 2);
        (_features, _squares) = (new byte[_length * _size * TLanes.Count], new TLanes[_length]);
        for (int lane = 0; lane < members.Length; lane++)
        {
            for (int position = 0; position < _length; position++)
            {
                (int at, int squares) = ((position * _size * TLanes.Count) + lane, 0);
                foreach (byte value in members[lane][position])
                {
                    (_features[at], at, squares) = (value, at + TLanes.Count, squares + (value * value));
                }

                _features[at] = 1;
                Lanes.At<TLanes, float>(ref _squares[position], lane) = squares;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Measure(ReadOnlySpan<float> query, Span<float> distances)
    {
        // A table is one row of its band, with a cell to spare. A row of savings runs round the reference twice.
        (int band, int rotations) = (_distance.Band, _distance.Rotations(_length));
        (int tableSize, int rowSize) = ((2 * band) + 2, 2 * _length);
        using var tables = new Scratch<TLanes>(rotations * tableSize);
        using var savings = new Scratch<TLanes>(BlockRows * rowSize);
        using var columns = new Scratch<TLanes>(_length * _size);
        TensorPrimitives.ConvertTruncating<byte, float>(_features, MemoryMarshal.Cast<TLanes, float>(columns.Span));
        for (int position = 0; position < _length; position++)
        {
            columns.Span[((position + 1) * _size) - 1] = _squares[position];
        }

        tables.Span.Clear();
        for (int top = 0; top < _length; top += BlockRows)
        {
            (int first, int end) = rotations > 1
                ? (0, _length)
                : (Math.Max(0, top - band) & ~1, Math.Min(_length, top + BlockRows + band));
            Price(query.Slice(top * _size, BlockRows * _size), columns.Span, first, end, savings.Span);
            for (int row = top; row < top + BlockRows; row++)
            {
                Span<TLanes> saved = savings.Span.Slice((row - top) * rowSize, rowSize);
                (int from, int to) = (Math.Max(0, row - band), Math.Min(_length, row + band + 1));
                Advance(saved[from..], to - from, tables.Span[(from - row + band)..], tableSize, rotations);
            }
        }

        TLanes best = default;
        for (int rotation = 0; rotation < rotations; rotation++)
        {
            best = TLanes.Max(best, tables.Span[(rotation * tableSize) + band]);
        }

        for (int lane = 0; lane < distances.Length; lane++)
        {
            distances[lane] = (2 * _distance.Gap) - (Lanes.At<TLanes, float>(ref best, lane) / _length);
        }
    }

    /// <summary>What each substitution in a block of rows saves over two gaps, two columns at a time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void Price(ReadOnlySpan<float> rows, ReadOnlySpan<TLanes> columns, int first, int end, Span<TLanes> savings)
    {
        (nint size, nint length, nint rowSize) = (_size, _length, savings.Length / BlockRows);
        TLanes gaps = TLanes.Broadcast(2 * _distance.Gap);
        for (int column = first; column < end; column += 2)
        {
            ref TLanes feature = ref MemoryMarshal.GetReference(columns.Slice(column * _size, 2 * _size));
            ref float upper = ref MemoryMarshal.GetReference(rows), lower = ref Unsafe.Add(ref upper, 2 * size);
            TLanes a0 = default, a1 = default, b0 = default, b1 = default, c0 = default, c1 = default, d0 = default, d1 = default;
            for (nint left = size; left > 0; left--)
            {
                TLanes x0 = feature, x1 = Unsafe.Add(ref feature, size);
                TLanes value = TLanes.Broadcast(upper);
                a0 = TLanes.MultiplyAdd(value, x0, a0);
                a1 = TLanes.MultiplyAdd(value, x1, a1);
                value = TLanes.Broadcast(Unsafe.Add(ref upper, size));
                b0 = TLanes.MultiplyAdd(value, x0, b0);
                b1 = TLanes.MultiplyAdd(value, x1, b1);
                value = TLanes.Broadcast(lower);
                c0 = TLanes.MultiplyAdd(value, x0, c0);
                c1 = TLanes.MultiplyAdd(value, x1, c1);
                value = TLanes.Broadcast(Unsafe.Add(ref lower, size));
                d0 = TLanes.MultiplyAdd(value, x0, d0);
                d1 = TLanes.MultiplyAdd(value, x1, d1);
                feature = ref Unsafe.Add(ref feature, 1);
                upper = ref Unsafe.Add(ref upper, 1);
                lower = ref Unsafe.Add(ref lower, 1);
            }

            ref TLanes saving = ref savings[column];
            Store(ref saving, length, gaps - TLanes.Sqrt(a0), gaps - TLanes.Sqrt(a1));
            Store(ref Unsafe.Add(ref saving, rowSize), length, gaps - TLanes.Sqrt(b0), gaps - TLanes.Sqrt(b1));
            Store(ref Unsafe.Add(ref saving, 2 * rowSize), length, gaps - TLanes.Sqrt(c0), gaps - TLanes.Sqrt(c1));
            Store(ref Unsafe.Add(ref saving, 3 * rowSize), length, gaps - TLanes.Sqrt(d0), gaps - TLanes.Sqrt(d1));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Store(ref TLanes saving, nint lap, TLanes first, TLanes second)
    {
        saving = Unsafe.Add(ref saving, lap) = first;
        Unsafe.Add(ref saving, 1) = Unsafe.Add(ref saving, lap + 1) = second;
    }

    /// <summary>
    /// Moves every rotation's band down a row. A cell holds its diagonal's last value, and the next cell the one above.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void Advance(ReadOnlySpan<TLanes> savings, int cells, Span<TLanes> tables, int tableSize, int rotations)
    {
        for (int rotation = 0; rotation < rotations; rotation++)
        {
            ref TLanes saving = ref MemoryMarshal.GetReference(savings.Slice(rotation * _distance.RotationStep, cells));
            ref TLanes cell = ref MemoryMarshal.GetReference(tables.Slice(rotation * tableSize, cells + 1));
            TLanes left = default, diagonal = cell;
            for (int remaining = cells; remaining > 0; remaining--)
            {
                TLanes above = Unsafe.Add(ref cell, 1);
                cell = left = TLanes.Max(left, TLanes.Max(above, diagonal + saving));
                diagonal = above;
                cell = ref Unsafe.Add(ref cell, 1);
                saving = ref Unsafe.Add(ref saving, 1);
            }
        }
    }
}
