using System.Runtime.CompilerServices;

namespace Akin.Learning;

/// <summary>The left factor of a product, as it lies in other memory.</summary>
/// <param name="Rows">How many rows it has.</param>
/// <param name="RowStep">From one row to the next.</param>
/// <param name="Depth">How many terms a <see cref="TermRun"/> has.</param>
/// <param name="TermStep">From one term to the next.</param>
internal readonly record struct Strides(int Rows, int RowStep, int Depth, int TermStep = 1);

/// <summary>Some terms of each sum of a product: where they start in the left factor, and their first row in the right.</summary>
internal readonly record struct TermRun(int Left, int Right);

/// <summary>
/// The right factor of many products, in panels two vectors wide that a product reads from end to end. The left factor is
/// read where it lies, in runs of terms, so that a convolution copies no patches.
/// </summary>
internal sealed unsafe class PackedMatrix
{
    // Six rows by two vectors keep twelve sums in registers, of the sixteen that AVX2 has.
    private const int TileRows = 6;

    // Rows of the left factor that stay in a cache while all panels pass.
    private const int BlockRows = 16 * TileRows;

    private const int CacheLine = 64;

    private readonly LaneWidth _width;
    private readonly int _panelColumns;
    private readonly float[] _values;
    private readonly int _start;

    /// <summary>A matrix of zeros with a bias of zeros.</summary>
    public PackedMatrix(int rows, int columns, LaneWidth? width = null)
    {
        (Rows, Columns, _width) = (rows, columns, width ?? Lanes.Widest);
        _panelColumns = 2 * Lanes.Count<float>(_width);
        int panels = (columns + _panelColumns - 1) / _panelColumns;
        _values = new float[(panels * PanelLength) + (CacheLine / sizeof(float))];
        _start = (int)(-(nint)Unsafe.AsPointer(ref _values[0]) & (CacheLine - 1)) / sizeof(float);
    }

    public int Rows { get; }

    public int Columns { get; }

    // The bias is a last row.
    private int PanelLength => (Rows + 1) * _panelColumns;

    /// <summary>Sets some rows from values that lie so far apart.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Fill(int firstRow, int rows, ReadOnlySpan<float> values, int rowStep, int columnStep = 1)
    {
        for (int left = 0; left < Columns; left += _panelColumns)
        {
            int count = Math.Min(_panelColumns, Columns - left);
            Span<float> panel = _values.AsSpan(_start + (left / _panelColumns * PanelLength), PanelLength);
            for (int row = 0; row < rows; row++)
            {
                Span<float> target = panel.Slice((firstRow + row) * _panelColumns, count);
                ReadOnlySpan<float> source = values[((row * rowStep) + (left * columnStep))..];
                if (columnStep == 1)
                {
                    source[..count].CopyTo(target);
                    continue;
                }

                for (int column = 0; column < target.Length; column++)
                {
                    target[column] = source[column * columnStep];
                }
            }
        }
    }

    /// <summary>Sets what is added to every row of a product.</summary>
    public void SetBias(ReadOnlySpan<float> bias) => Fill(Rows, 1, bias, 0);

    /// <summary>Writes the activation of left · this + bias, with its rows <paramref name="productStep"/> apart.</summary>
    public void Multiply(
        ReadOnlySpan<float> left, Strides strides, ReadOnlySpan<TermRun> runs, Activation activation,
        Span<float> product, int productStep)
    {
        if (strides.Rows == 0)
        {
            return;
        }

        // The kernel checks no bounds.
        _ = product[((strides.Rows - 1) * productStep) + Columns - 1];
        foreach (TermRun run in runs)
        {
            _ = left[run.Left..][((strides.Rows - 1) * strides.RowStep) + ((strides.Depth - 1) * strides.TermStep)];
            ArgumentOutOfRangeException.ThrowIfGreaterThan((uint)run.Right + strides.Depth, Rows);
        }

        fixed (float* a = left, b = &_values[_start], c = product)
        fixed (TermRun* firstRun = runs)
        {
            Lanes.Run(_width, new Product(this, a, strides, firstRun, runs.Length, b, activation, c, productStep));
        }
    }

    private sealed class Product(
        PackedMatrix right, float* left, Strides strides, TermRun* runs, int runCount, float* panels, Activation activation,
        float* product, int productStep) : ILaneWork<float, bool>
    {
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public bool Run<TLanes>()
            where TLanes : unmanaged, ILanes<TLanes, float>
        {
            TLanes* sums = stackalloc TLanes[2 * TileRows];
            Activation finish = activation;
            for (int block = 0; block < strides.Rows; block += BlockRows)
            {
                var panel = (TLanes*)panels;
                for (int column = 0; column < right.Columns; column += 2 * TLanes.Count, panel += 2 * (right.Rows + 1))
                {
                    int columns = Math.Min(2 * TLanes.Count, right.Columns - column);
                    for (int top = block; top < Math.Min(block + BlockRows, strides.Rows); top += TileRows)
                    {
                        int rows = Math.Min(TileRows, strides.Rows - top);
                        SumTile(top, rows, panel, sums);
                        for (int row = 0; row < rows; row++)
                        {
                            var target = (TLanes*)(product + ((nint)(top + row) * productStep) + column);
                            TLanes* whole = columns == 2 * TLanes.Count ? target : sums;
                            whole[0] = finish.Apply(sums[2 * row]);
                            whole[1] = finish.Apply(sums[(2 * row) + 1]);
                            if (whole != target)
                            {
                                Unsafe.CopyBlockUnaligned(target, whole, (uint)(columns * sizeof(float)));
                            }
                        }
                    }
                }
            }

            return true;
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private static void Accumulate<TLanes>(float a, TLanes b0, TLanes b1, ref TLanes sum0, ref TLanes sum1)
            where TLanes : unmanaged, ILanes<TLanes, float>
        {
            TLanes factor = TLanes.Broadcast(a);
            sum0 = TLanes.MultiplyAdd(factor, b0, sum0);
            sum1 = TLanes.MultiplyAdd(factor, b1, sum1);
        }

        /// <summary>A tile that hangs over the last row repeats that row.</summary>
        [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
        private void SumTile<TLanes>(int top, int rows, TLanes* panel, TLanes* sums)
            where TLanes : unmanaged, ILanes<TLanes, float>
        {
            TLanes s00 = panel[2 * right.Rows], s01 = panel[(2 * right.Rows) + 1];
            TLanes s10 = s00, s11 = s01, s20 = s00, s21 = s01, s30 = s00, s31 = s01, s40 = s00, s41 = s01, s50 = s00, s51 = s01;
            nint step = strides.RowStep, termStep = strides.TermStep, last = rows - 1;
            nint r1 = step * Math.Min(1, last), r2 = step * Math.Min(2, last), r3 = step * Math.Min(3, last);
            nint r4 = step * Math.Min(4, last), r5 = step * last;
            for (int run = 0; run < runCount; run++)
            {
                float* a = left + runs[run].Left + (top * step);
                TLanes* b = panel + (2 * runs[run].Right);
                for (TLanes* end = b + (2 * strides.Depth); b < end; b += 2, a += termStep)
                {
                    TLanes b0 = b[0], b1 = b[1];
                    Accumulate(a[0], b0, b1, ref s00, ref s01);
                    Accumulate(a[r1], b0, b1, ref s10, ref s11);
                    Accumulate(a[r2], b0, b1, ref s20, ref s21);
                    Accumulate(a[r3], b0, b1, ref s30, ref s31);
                    Accumulate(a[r4], b0, b1, ref s40, ref s41);
                    Accumulate(a[r5], b0, b1, ref s50, ref s51);
                }
            }

            (sums[0], sums[1], sums[2], sums[3], sums[4], sums[5]) = (s00, s01, s10, s11, s20, s21);
            (sums[6], sums[7], sums[8], sums[9], sums[10], sums[11]) = (s30, s31, s40, s41, s50, s51);
        }
    }
}
