using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Akin;

/// <summary>
/// The distances to all rotations in one O(mn) pass and linear memory, for gains of at most 2, by Tiskin's seaweed
/// combing (<i>Semi-local string comparison: algorithmic techniques and applications</i>).
/// </summary>
/// <remarks>
/// A seaweed enters each row from the left and each column from the top. Two that meet in a cell cross, unless the cell
/// is a match or they have crossed before. The longest common subsequence with any stretch of columns is then the
/// stretch's width less the seaweeds that both start and end in it. A gain of 0 to 2 is a block of 2 x 2 cells with that
/// many matches down its diagonal. Each lane takes a run of rows, and works one column behind the lane above.
/// </remarks>
internal static class Seaweeds
{
    private const int Block = 2;

    /// <summary>A row of a table keeps a bit for each target symbol, in one lane.</summary>
    public static bool Supports(EditCosts costs) => costs.LargestGain <= Block && costs.TargetAlphabet <= 32;

    public static Rotation BestRotation(EditGraph graph, LaneWidth width)
    {
        static bool FitShorts(int[] codes) => !codes.ContainsAnyExceptInRange(0, ushort.MaxValue);
        bool labelsFit = 2 * Block * graph.Columns <= ushort.MaxValue;
        bool narrow = labelsFit
            && (graph.Costs.IsUnit ? FitShorts(graph.Source) && FitShorts(graph.Target) : graph.Costs.TargetAlphabet <= 16);
        return narrow ? Lanes.Run(width, new Combing<ushort>(graph)) : Lanes.Run(width, new Combing<uint>(graph));
    }

    /// <summary>A seaweed is labelled by the column it starts in, from 1, or by 0 if it starts on the left.</summary>
    private sealed class Combing<T>(EditGraph graph) : ILaneWork<T, Rotation>
        where T : unmanaged, IBinaryInteger<T>
    {
        public Rotation Run<TLanes>()
            where TLanes : unmanaged, ILanes<TLanes, T>
        {
            using var rows = new Scratch<RowLanes<TLanes>>((graph.Rows + TLanes.Count - 1) / TLanes.Count);
            PackRows(rows.Span);

            // Columns are stored last first, so that one load gives each lane its column.
            int padding = TLanes.Count;
            int length = (2 * graph.Columns) + (2 * padding);
            using var columns = new Scratch<T>(3 * length);
            columns.Span.Clear();
            Span<T> symbols = columns.Span[..length], lefts = columns.Span[length..^length], rights = columns.Span[^length..];
            for (int column = 0, at = length - padding - 1; column < 2 * graph.Columns; column++, at--)
            {
                int code = graph.Target[column < graph.Columns ? column : column - graph.Columns];
                symbols[at] = T.CreateTruncating(graph.Costs.IsUnit ? code : 1 << code);
                lefts[at] = T.CreateTruncating((Block * column) + 1);
                rights[at] = T.CreateTruncating((Block * column) + 2);
            }

            Comb(rows.Span, symbols, lefts, rights, graph.Costs.IsUnit);
            return BestWindow(lefts[padding..^padding], rights[padding..^padding]);
        }

        /// <summary>Lanes that overhang the table meet only seaweeds labelled 0, or ones that are never read again.</summary>
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private static void Comb<TLanes>(Span<RowLanes<TLanes>> rows, Span<T> symbols, Span<T> lefts, Span<T> rights, bool unit)
            where TLanes : unmanaged, ILanes<TLanes, T>
        {
            for (int offset = symbols.Length - TLanes.Count - 1; offset > 0; offset--)
            {
                TLanes symbol = MemoryMarshal.Cast<T, TLanes>(symbols[offset..])[0];
                ref TLanes leftSlot = ref MemoryMarshal.Cast<T, TLanes>(lefts[offset..])[0];
                ref TLanes rightSlot = ref MemoryMarshal.Cast<T, TLanes>(rights[offset..])[0];
                TLanes left = leftSlot, right = rightSlot;
                foreach (ref RowLanes<TLanes> row in rows)
                {
                    TLanes gainsOne = unit ? row.GainsOne : TLanes.Equal(row.GainsOne & symbol, symbol);
                    TLanes gainsTwo = unit
                        ? TLanes.Equal(row.GainsTwo, symbol) & gainsOne
                        : TLanes.Equal(row.GainsTwo & symbol, symbol);
                    TLanes upper = row.Upper, lower = row.Lower;
                    Meet(ref upper, ref left, gainsOne);
                    Meet(ref upper, ref right);
                    Meet(ref lower, ref left);
                    Meet(ref lower, ref right, gainsTwo);
                    row.Upper = upper;
                    row.Lower = lower;
                }

                leftSlot = left;
                rightSlot = right;
            }
        }

        /// <summary>In a mismatch the later seaweed goes down, whether by crossing or because the two crossed before.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private static void Meet<TLanes>(ref TLanes across, ref TLanes down)
            where TLanes : unmanaged, ILanes<TLanes, T>
        {
            TLanes later = TLanes.Max(across, down);
            across = TLanes.Min(across, down);
            down = later;
        }

        /// <summary>In a match the two turn away from each other.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private static void Meet<TLanes>(ref TLanes across, ref TLanes down, TLanes match)
            where TLanes : unmanaged, ILanes<TLanes, T>
        {
            TLanes both = across ^ down;
            down = TLanes.Max(across, TLanes.AndNot(down, match));
            across = both ^ down;
        }

        private void PackRows<TLanes>(Span<RowLanes<TLanes>> rows)
            where TLanes : unmanaged, ILanes<TLanes, T>
        {
            rows.Clear();
            EditCosts costs = graph.Costs;
            for (int row = 0; row < graph.Rows; row++)
            {
                int code = graph.Source[row];
                (int one, int two) = costs.IsUnit ? (-1, code) : (0, 0);
                for (int target = 0; target < costs.TargetAlphabet; target++)
                {
                    long gain = costs.Gain(code, target);
                    one |= (gain >= 1 ? 1 : 0) << target;
                    two |= (gain >= 2 ? 1 : 0) << target;
                }

                ref RowLanes<TLanes> lanes = ref rows[row % rows.Length];
                Lanes.At<TLanes, T>(ref lanes.GainsOne, row / rows.Length) = T.CreateTruncating(one);
                Lanes.At<TLanes, T>(ref lanes.GainsTwo, row / rows.Length) = T.CreateTruncating(two);
            }
        }

        /// <summary>Finds the rotation whose columns enclose the fewest seaweeds, given the labels along the bottom.</summary>
        private Rotation BestWindow(ReadOnlySpan<T> lefts, ReadOnlySpan<T> rights)
        {
            int length = graph.Columns;
            using var changes = new Scratch<int>(length + 1);
            changes.Span.Clear();
            for (int column = 0; column < 2 * length; column++)
            {
                int earliest = Math.Max(0, column + 1 - length);
                Enclose(changes.Span, earliest, int.CreateTruncating(lefts[^(column + 1)]));
                Enclose(changes.Span, earliest, int.CreateTruncating(rights[^(column + 1)]));
            }

            (int best, int fewest) = (0, int.MaxValue);
            for (int start = 0, enclosed = 0; start < length; start++)
            {
                enclosed += changes.Span[start];
                if (enclosed < fewest)
                {
                    (best, fewest) = (start, enclosed);
                }
            }

            return new Rotation(best, graph.GapTotal - ((Block * length) - fewest));
        }

        /// <summary>
        /// Counts a seaweed for the rotations from the earliest that holds its end to the last that holds its start.
        /// </summary>
        private static void Enclose(Span<int> changes, int earliest, int label)
        {
            int beyond = Math.Min((label + Block - 1) / Block, changes.Length - 1);
            changes[earliest]++;
            changes[Math.Max(earliest, beyond)]--;
        }
    }

    /// <summary>A vector of rows: their two seaweeds, and the target symbols against which they gain at least 1, and 2.</summary>
    /// <remarks>Under unit costs the latter two are all ones, and the row's own symbol.</remarks>
    private struct RowLanes<TLanes>
    {
        public TLanes Upper;
        public TLanes Lower;
        public TLanes GainsOne;
        public TLanes GainsTwo;
    }
}
