using System.Buffers;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Akin;

/// <summary>
/// The unit edit distance of one pair, 64 rows a step and with no allocation (Myers, <i>A fast bit-vector algorithm
/// for approximate string matching based on dynamic programming</i>).
/// </summary>
[SkipLocalsInit]
internal static class BitParallel
{
    private const int WordRows = 64;
    private const int LongestOnStack = 2048;

    // Below this many rows a narrow band saves too little to be worth a guess that may fail.
    private const int FewestRowsToGuess = 512;
    private const int GuessGrowth = 4;

    // How a cell differs from its left neighbour, as it is handed from one strip of rows to the next.
    private const byte Rises = 1;
    private const byte Falls = 2;

    /// <summary>The distance if it is at most the cutoff, else a larger number.</summary>
    public static int Distance<T>(ReadOnlySpan<T> a, ReadOnlySpan<T> b, int cutoff)
        where T : unmanaged, IBinaryInteger<T>
    {
        TrimCommonEnds(ref a, ref b);
        ReadOnlySpan<T> rows = a.Length <= b.Length ? a : b;
        ReadOnlySpan<T> columns = a.Length <= b.Length ? b : a;
        if (rows.IsEmpty || columns.Length - rows.Length > cutoff)
        {
            return columns.Length - rows.Length;
        }

        Span<ulong> table = stackalloc ulong[Matches<T>.TableLength];
        var matches = new Matches<T>(table, rows, columns);
        if (rows.Length <= WordRows)
        {
            return OneStrip(matches, rows, columns);
        }

        // Similar sequences are done in a narrow band. A guess that fails still gives an upper bound.
        long guess = columns.Length - rows.Length + WordRows;
        for (; rows.Length >= FewestRowsToGuess && guess * GuessGrowth < Math.Min(cutoff, rows.Length); guess *= GuessGrowth)
        {
            int distance = InBand(matches, rows, columns, (int)guess);
            if (distance <= guess)
            {
                return distance;
            }

            cutoff = Math.Min(cutoff, distance);
        }

        return InBand(matches, rows, columns, Math.Min(cutoff, columns.Length));
    }

    private static void TrimCommonEnds<T>(ref ReadOnlySpan<T> a, ref ReadOnlySpan<T> b)
        where T : IBinaryInteger<T>
    {
        int prefix = a.CommonPrefixLength(b);
        int suffix = 0;
        while (prefix + suffix < Math.Min(a.Length, b.Length) && a[^(suffix + 1)] == b[^(suffix + 1)])
        {
            suffix++;
        }

        a = a[prefix..^suffix];
        b = b[prefix..^suffix];
    }

    private static int OneStrip<T>(Matches<T> matches, ReadOnlySpan<T> rows, ReadOnlySpan<T> columns)
        where T : unmanaged, IBinaryInteger<T>
    {
        matches.Add(rows);
        var column = new Column();
        foreach (T symbol in columns)
        {
            column.Advance(matches[symbol], Rises);
        }

        return columns.Length + column.Growth(rows.Length);
    }

    /// <summary>Cells outside the band are taken to be more expensive than they are, so the result is never too low.</summary>
    private static int InBand<T>(Matches<T> matches, ReadOnlySpan<T> rows, ReadOnlySpan<T> columns, int cutoff)
        where T : unmanaged, IBinaryInteger<T>
    {
        byte[]? rented = columns.Length > LongestOnStack ? ArrayPool<byte>.Shared.Rent(columns.Length) : null;
        Span<byte> changes = rented ?? stackalloc byte[LongestOnStack];
        changes[..columns.Length].Fill(Rises);
        var band = DiagonalBand.Within(cutoff, EditCosts.Unit, rows.Length, columns.Length);
        int growth = 0;
        for (int top = 0; top < rows.Length; top += WordRows)
        {
            ReadOnlySpan<T> strip = rows.Slice(top, Math.Min(WordRows, rows.Length - top));
            Range reach = Math.Max(0, top + band.Lowest)..Math.Min(columns.Length, top + strip.Length + band.Highest);
            matches.Add(strip);
            growth += Sweep(matches, columns[reach], changes[reach]).Growth(strip.Length);
            matches.Clear(strip);
        }

        if (rented is not null)
        {
            ArrayPool<byte>.Shared.Return(rented);
        }

        return columns.Length + growth;
    }

    // Out of line, so that the loop has every register to itself.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static Column Sweep<T>(Matches<T> matches, ReadOnlySpan<T> columns, Span<byte> changes)
        where T : unmanaged, IBinaryInteger<T>
    {
        var column = new Column();
        changes = changes[..columns.Length];
        for (int j = 0; j < columns.Length; j++)
        {
            changes[j] = column.Advance(matches[columns[j]], changes[j]);
        }

        return column;
    }

    /// <summary>Which cells of a column are one more, and which one less, than the cell above.</summary>
    private struct Column()
    {
        private ulong _rises = ulong.MaxValue;
        private ulong _falls;

        /// <summary>Moves one column right. Takes the horizontal change above the strip, and gives the one at its foot.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public byte Advance(ulong matches, ulong changeAbove)
        {
            ulong fallsAbove = changeAbove / Falls;
            matches |= fallsAbove;
            ulong sameAsDiagonal = (((matches & _rises) + _rises) ^ _rises) | (matches | _falls);
            ulong notRisingAcross = (sameAsDiagonal | _rises) & ~_falls;
            ulong fallingAcross = sameAsDiagonal & _rises;
            ulong changeBelow = (~notRisingAcross >> 63) + (Falls * (fallingAcross >> 63));

            notRisingAcross = (2 * notRisingAcross) + (~changeAbove & Rises);
            fallingAcross = (2 * fallingAcross) + fallsAbove;
            _rises = fallingAcross | (notRisingAcross & ~sameAsDiagonal);
            _falls = sameAsDiagonal & ~notRisingAcross;
            return (byte)changeBelow;
        }

        /// <summary>By how much the cell so many rows down exceeds the cell above the strip.</summary>
        public readonly int Growth(int rows) =>
            BitOperations.PopCount(_rises << (WordRows - rows)) - BitOperations.PopCount(_falls << (WordRows - rows));
    }

    /// <summary>
    /// For a symbol, the rows of a strip that hold it. There is a table for each byte of a symbol, and a row matches
    /// when all its bytes do, so no alphabet needs hashing.
    /// </summary>
    private readonly ref struct Matches<T>
        where T : unmanaged, IBinaryInteger<T>
    {
        private const int ByteValues = 256;

        // Past this many symbols it is quicker to clear the table whole than only where it will be read.
        private const int MostToClearSingly = 48;

        private readonly ref ulong _table;
        private readonly bool _wide;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Matches(Span<ulong> table, ReadOnlySpan<T> rows, ReadOnlySpan<T> columns)
        {
            _table = ref MemoryMarshal.GetReference(table[..TableLength]);
            T largestByte = T.CreateTruncating(byte.MaxValue);
            _wide = rows.ContainsAnyExceptInRange(T.Zero, largestByte) || columns.ContainsAnyExceptInRange(T.Zero, largestByte);
            if (rows.Length + columns.Length > MostToClearSingly)
            {
                table[..(_wide ? TableLength : ByteValues)].Clear();
            }
            else
            {
                Clear(rows);
                Clear(columns);
            }
        }

        public static int TableLength => ByteValues * Unsafe.SizeOf<T>();

        public ulong this[T symbol]
        {
            [MethodImpl(MethodImplOptions.AggressiveInlining)]
            get
            {
                ulong rows = Entry(symbol, 0);
                for (int place = 1; _wide && place < Unsafe.SizeOf<T>(); place++)
                {
                    rows &= Entry(symbol, place);
                }

                return rows;
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Add(ReadOnlySpan<T> strip)
        {
            for (int place = _wide ? Unsafe.SizeOf<T>() - 1 : 0; place >= 0; place--)
            {
                for (int row = 0; row < strip.Length; row++)
                {
                    Entry(strip[row], place) |= 1UL << row;
                }
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Clear(ReadOnlySpan<T> symbols)
        {
            for (int place = _wide ? Unsafe.SizeOf<T>() - 1 : 0; place >= 0; place--)
            {
                foreach (T symbol in symbols)
                {
                    Entry(symbol, place) = 0;
                }
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private ref ulong Entry(T symbol, int place)
        {
            uint value = (uint.CreateTruncating(symbol) >> (8 * place)) & byte.MaxValue;
            return ref Unsafe.Add(ref _table, (uint)(place * ByteValues) + value);
        }
    }
}
