using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Akin;

/// <summary>The forward sums from a query to several references at once.</summary>
/// <remarks>
/// Divided by the probability of deleting and inserting everything so far, a cell is left + above + odds · diagonal.
/// That is two operations, and it never falls along a row or a column. So a tile that is scaled to make its corner 1
/// cannot underflow, whatever the lengths, and <see cref="ForwardQuery.TileRows"/> keeps it from overflowing.
/// </remarks>
internal abstract class ForwardGroup
{
    /// <summary>Columns that are carried down the rows in registers: enough to hide the wait for each cell's sum.</summary>
    public const int StripColumns = 8;

    /// <summary>Writes the logarithm of each member's last cell.</summary>
    public abstract void Measure(ForwardQuery query, Span<double> logSums);
}

/// <summary>One reference in each lane.</summary>
internal sealed class ForwardGroup<TLanes> : ForwardGroup
    where TLanes : unmanaged, ILanes<TLanes, double>
{
    private readonly int[] _lengths;

    // By column and then lane. Padding is symbol 0: it lies to the right of every cell that counts.
    private readonly int[] _codes;

    public ForwardGroup(int[][] references)
    {
        _lengths = Array.ConvertAll(references, reference => reference.Length);
        _codes = new int[(_lengths.Max() + StripColumns - 1) / StripColumns * StripCells];
        for (int lane = 0; lane < references.Length; lane++)
        {
            for (int column = 0; column < _lengths[lane]; column++)
            {
                _codes[(column * TLanes.Count) + lane] = references[lane][column];
            }
        }
    }

    private static int StripCells => StripColumns * TLanes.Count;

    public override void Measure(ForwardQuery query, Span<double> logSums)
    {
        (int rows, int tileRows) = (query.Codes.Length, query.TileRows);
        int tiles = (rows + tileRows - 1) / tileRows;
        using var scratch = new Scratch<TLanes>((query.Distinct * StripColumns) + rows + tiles + StripColumns);
        Span<TLanes> odds = scratch.Span[..(query.Distinct * StripColumns)], state = scratch.Span[odds.Length..];
        Span<TLanes> edge = state[..rows], corners = state.Slice(rows, tiles), bottom = state[^StripColumns..];
        state.Fill(TLanes.Broadcast(1));
        logSums.Clear();
        for (int first = 0; first * TLanes.Count < _codes.Length; first += StripColumns)
        {
            Gather(query, _codes.AsSpan(first * TLanes.Count, StripCells), MemoryMarshal.Cast<TLanes, double>(odds));
            Descend(query.Codes, tileRows, odds, edge, corners, bottom);
            for (int lane = 0; lane < _lengths.Length; lane++)
            {
                int columns = Math.Min(StripColumns, _lengths[lane] - first);
                logSums[lane] += columns > 0 ? Math.Log(Lanes.At<TLanes, double>(ref bottom[columns - 1], lane)) : 0;
            }
        }
    }

    /// <summary>Lays out a strip's odds by the query's symbol, then column, then lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void Gather(ForwardQuery query, ReadOnlySpan<int> codes, Span<double> odds)
    {
        // Two cells a turn, as a vector has at least two lanes.
        int distinct = query.Distinct;
        ref double all = ref MemoryMarshal.GetArrayDataReference(query.Odds);
        for (int cell = 0; cell < codes.Length; cell += 2)
        {
            ref double first = ref Unsafe.Add(ref all, codes[cell] * distinct);
            ref double second = ref Unsafe.Add(ref all, codes[cell + 1] * distinct);
            ref double to = ref Unsafe.Add(ref MemoryMarshal.GetReference(odds), cell);
            for (nint symbol = 0; symbol < distinct; symbol++, to = ref Unsafe.Add(ref to, StripCells))
            {
                to = Unsafe.Add(ref first, symbol);
                Unsafe.Add(ref to, 1) = Unsafe.Add(ref second, symbol);
            }
        }
    }

    /// <summary>Fills a strip, tile by tile.</summary>
    /// <param name="codes">The query.</param>
    /// <param name="tileRows">The height of a tile.</param>
    /// <param name="odds">From <see cref="Gather"/>.</param>
    /// <param name="edge">The column to the left, and then the strip's last, each tile in its own scale.</param>
    /// <param name="corners">The cell above each tile's part of the edge, in the same scale.</param>
    /// <param name="bottom">Receives the last row, over the cell to its left.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void Descend(
        ReadOnlySpan<int> codes, int tileRows, Span<TLanes> odds, Span<TLanes> edge, Span<TLanes> corners, Span<TLanes> bottom)
    {
        TLanes one = TLanes.Broadcast(1), t0 = one, t1 = one, t2 = one, t3 = one, t4 = one, t5 = one, t6 = one, t7 = one;
        ref TLanes left = ref MemoryMarshal.GetReference(edge), table = ref MemoryMarshal.GetReference(odds);
        foreach (ref TLanes corner in corners)
        {
            TLanes scale = one / corner, diagonal = one;
            corner = t7;
            ReadOnlySpan<int> tile = codes[..Math.Min(tileRows, codes.Length)];
            codes = codes[tile.Length..];
            foreach (int code in tile)
            {
                ref TLanes row = ref Unsafe.Add(ref table, (uint)code * StripColumns);
                t7 = TLanes.MultiplyAdd(t6, Unsafe.Add(ref row, 7), t7);
                t6 = TLanes.MultiplyAdd(t5, Unsafe.Add(ref row, 6), t6);
                t5 = TLanes.MultiplyAdd(t4, Unsafe.Add(ref row, 5), t5);
                t4 = TLanes.MultiplyAdd(t3, Unsafe.Add(ref row, 4), t4);
                t3 = TLanes.MultiplyAdd(t2, Unsafe.Add(ref row, 3), t3);
                t2 = TLanes.MultiplyAdd(t1, Unsafe.Add(ref row, 2), t2);
                t1 = TLanes.MultiplyAdd(t0, Unsafe.Add(ref row, 1), t1);
                t0 = TLanes.MultiplyAdd(diagonal, row, t0);
                diagonal = left * scale;
                t0 += diagonal;
                t1 += t0;
                t2 += t1;
                t3 += t2;
                t4 += t3;
                t5 += t4;
                t6 += t5;
                left = t7 += t6;
                left = ref Unsafe.Add(ref left, 1);
            }

            scale = one / diagonal;
            (t0, t1, t2, t3) = (t0 * scale, t1 * scale, t2 * scale, t3 * scale);
            (t4, t5, t6, t7) = (t4 * scale, t5 * scale, t6 * scale, t7 * scale);
        }

        (bottom[0], bottom[1], bottom[2], bottom[3]) = (t0, t1, t2, t3);
        (bottom[4], bottom[5], bottom[6], bottom[7]) = (t4, t5, t6, t7);
    }
}
