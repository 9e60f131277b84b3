using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Akin.Imaging;

namespace Akin.Spotting.Gradient;

/// <summary>
/// NICK binarisation (Khurshid, Siddiqi, Faure and Vincent): ink is darker than m + k sqrt(variance + m²) over a window.
/// The window moves in cells, a seventh of its side, which costs one pass over the pixels and no table of their size.
/// </summary>
internal sealed class Nick
{
    public const int WindowCells = 7;
    public const float K = -0.15f;

    private readonly GreyImage _image;
    private readonly int _cell;
    private readonly int _columns;
    private readonly byte[] _thresholds;
    private readonly byte[] _paper;

    public Nick(GreyImage image, int cell)
    {
        (_image, _cell) = (image, cell);
        _columns = (image.Width + cell - 1) / cell;
        int rows = (image.Height + cell - 1) / cell;
        Vector4[] windows = SumWindows(SumCells(rows), rows);
        _thresholds = Array.ConvertAll(windows, Threshold);
        _paper = Array.ConvertAll(windows, sums => (byte)Math.Max(1, sums.W / sums.X));
    }

    /// <summary>How bright the paper is around a pixel.</summary>
    public int Paper(int x, int y) => _paper[(y / _cell * _columns) + (x / _cell)];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public InkMask Binarise()
    {
        var mask = new InkMask(_image.Width, _image.Height);
        byte[] limits = new byte[_columns * _cell];
        for (int y = 0; y < mask.Height; y++)
        {
            for (int column = 0; y % _cell == 0 && column < _columns; column++)
            {
                limits.AsSpan(column * _cell, _cell).Fill(_thresholds[(y / _cell * _columns) + column]);
            }

            ReadOnlySpan<byte> row = _image.Row(y);
            Span<byte> ink = MemoryMarshal.AsBytes(mask.Row(y));
            int x = 0;
            for (; x <= row.Length - Vector<byte>.Count; x += Vector<byte>.Count)
            {
                (Vector.LessThan(new Vector<byte>(row[x..]), new Vector<byte>(limits, x)) & Vector<byte>.One).CopyTo(ink[x..]);
            }

            for (; x < row.Length; x++)
            {
                ink[x] = row[x] < limits[x] ? (byte)1 : (byte)0;
            }
        }

        return mask;
    }

    // On a black ground with a few bright pixels the formula falls below 0.
    private static byte Threshold(Vector4 sums) =>
        byte.CreateSaturating(MathF.Ceiling((sums.Y / sums.X) + (K * MathF.Sqrt(sums.Z / sums.X))));

    /// <summary>
    /// For each cell: its pixels, their sum, the sum of their squares, and the sum they would have without ink.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Vector4[] SumCells(int rows)
    {
        var cells = new Vector4[rows * _columns];
        int[] sums = new int[_image.Width], squares = new int[_image.Width];
        int[] values = new int[_image.Width], brightest = new int[_image.Width];
        for (int row = 0; row < rows; row++)
        {
            int height = Math.Min(_cell, _image.Height - (row * _cell));
            Array.Clear(sums);
            Array.Clear(squares);
            Array.Clear(brightest);
            for (int y = row * _cell; y < (row * _cell) + height; y++)
            {
                TensorPrimitives.ConvertTruncating<byte, uint>(_image.Row(y), MemoryMarshal.Cast<int, uint>(values.AsSpan()));
                TensorPrimitives.Add<int>(sums, values, sums);
                TensorPrimitives.MultiplyAdd<int>(values, values, squares, squares);
                TensorPrimitives.Max<int>(brightest, values, brightest);
            }

            for (int column = 0, x = 0; column < _columns; column++)
            {
                (int width, long sum, long square, int paper) = (Math.Min(_cell, _image.Width - x), 0, 0, 0);
                for (int end = x + width; x < end; x++)
                {
                    (sum, square, paper) = (sum + sums[x], square + squares[x], Math.Max(paper, brightest[x]));
                }

                cells[(row * _columns) + column] = new Vector4(width * height, sum, square, width * height * paper);
            }
        }

        return cells;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Vector4[] SumWindows(Vector4[] cells, int rows)
    {
        const int Reach = WindowCells / 2;
        var across = new Vector4[cells.Length];
        for (int row = 0, at = 0; row < rows; row++)
        {
            for (int column = 0; column < _columns; column++, at++)
            {
                for (int k = Math.Max(-Reach, -column); k <= Math.Min(Reach, _columns - 1 - column); k++)
                {
                    across[at] += cells[at + k];
                }
            }
        }

        for (int at = 0; at < cells.Length; at++)
        {
            cells[at] = default;
            for (int other = at - (Reach * _columns); other <= at + (Reach * _columns); other += _columns)
            {
                cells[at] += (uint)other < (uint)across.Length ? across[other] : default;
            }
        }

        return cells;
    }
}
