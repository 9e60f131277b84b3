using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Akin.Learning;

/// <summary>A matrix of floats, row by row. It is padded with zeros so that a product needs no special edges.</summary>
internal sealed class Matrix
{
    // A product works on this many rows by two vectors at once, which keeps eight sums in registers.
    private const int TileRows = 4;

    private const int BlockRows = 512;

    private readonly float[] _values;
    private readonly int _stride;

    public Matrix(int rows, int columns)
    {
        (Rows, Columns, _stride) = (rows, columns, RoundUp(columns, TileColumns));
        _values = new float[checked(RoundUp(rows, TileRows) * _stride)];
    }

    public int Rows { get; }

    public int Columns { get; }

    /// <summary>All values and the padding, for work that treats each alike and leaves 0 at 0.</summary>
    public Span<float> Values => _values;

    private static int TileColumns => 2 * Vector<float>.Count;

    public Span<float> this[int row] => _values.AsSpan(row * _stride, Columns);

    /// <summary>A row with its padding, which fills whole vectors.</summary>
    public Span<Vector<float>> Vectors(int row) =>
        MemoryMarshal.Cast<float, Vector<float>>(_values.AsSpan(row * _stride, _stride));

    public static Matrix operator *(Matrix left, Matrix right) => Multiply(left, right, new Matrix(left.Rows, right.Columns));

    public static Matrix FromRows(IReadOnlyList<float[]> rows, int columns)
    {
        var matrix = new Matrix(rows.Count, columns);
        for (int row = 0; row < rows.Count; row++)
        {
            rows[row].CopyTo(matrix[row]);
        }

        return matrix;
    }

    /// <summary>Reads what <see cref="Write"/> wrote.</summary>
    /// <exception cref="InvalidDataException">The stream holds no such matrix, with values within ±10^15.</exception>
    public static Matrix Read(BinaryReader reader, int columns)
    {
        int rows = reader.ReadInt32();
        long bytesLeft = reader.BaseStream.Length - reader.BaseStream.Position;
        if (rows <= 0 || (long)rows * columns * sizeof(float) > bytesLeft)
        {
            throw new InvalidDataException();
        }

        var matrix = new Matrix(rows, columns);
        for (int row = 0; row < rows; row++)
        {
            reader.ReadExactly(MemoryMarshal.AsBytes(matrix[row]));
        }

        return Array.TrueForAll(matrix._values, value => Math.Abs(value) <= 1e15f) ? matrix : throw new InvalidDataException();
    }

    /// <summary>Overwrites and returns <paramref name="product"/>.</summary>
    public static Matrix Multiply(Matrix left, Matrix right, Matrix product)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(
            (left.Rows, left.Columns, right.Columns), (product.Rows, right.Rows, product.Columns));
        Multiply(left._values, left._stride, 1, right, product);
        return product;
    }

    /// <summary>
    /// Overwrites and returns <paramref name="product"/> with the transpose of the left matrix times the right one.
    /// </summary>
    public static Matrix MultiplyTransposed(Matrix left, Matrix right, Matrix product)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(
            (left.Columns, left.Rows, right.Columns), (product.Rows, right.Rows, product.Columns));
        Multiply(left._values, 1, left._stride, right, product);
        return product;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Matrix Transpose()
    {
        var transpose = new Matrix(Columns, Rows);
        for (int row = 0; row < Rows; row++)
        {
            Span<float> values = this[row];
            for (int column = 0; column < values.Length; column++)
            {
                transpose._values[(column * transpose._stride) + row] = values[column];
            }
        }

        return transpose;
    }

    /// <summary>The number of rows, then the values.</summary>
    public void Write(BinaryWriter writer)
    {
        writer.Write(Rows);
        for (int row = 0; row < Rows; row++)
        {
            writer.Write(MemoryMarshal.AsBytes(this[row]));
        }
    }

    /// <summary>A copy of the given rows.</summary>
    public Matrix Select(IReadOnlyList<int> rows)
    {
        var selection = new Matrix(rows.Count, Columns);
        for (int row = 0; row < rows.Count; row++)
        {
            this[rows[row]].CopyTo(selection[row]);
        }

        return selection;
    }

    /// <summary>A copy of the rows from one up to another.</summary>
    public Matrix Slice(int from, int to)
    {
        var slice = new Matrix(to - from, Columns);
        _values.AsSpan((from * _stride)..(to * _stride)).CopyTo(slice._values);
        return slice;
    }

    /// <summary>Copies of the rows in blocks that stay in a cache, as items of parallel work.</summary>
    public Matrix[] Blocks()
    {
        Matrix Block(int index) => Slice(index * BlockRows, Math.Min(Rows, (index + 1) * BlockRows));
        return [.. Enumerable.Range(0, RoundUp(Rows, BlockRows) / BlockRows).Select(Block)];
    }

    private static int RoundUp(int value, int multiple) => (value + multiple - 1) / multiple * multiple;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Multiply(float[] left, nint rowStep, nint termStep, Matrix right, Matrix product)
    {
        nuint half = (nuint)Vector<float>.Count, stride = (nuint)right._stride;
        for (int row = 0; row < product.Rows; row += TileRows)
        {
            for (int column = 0; column < product.Columns; column += TileColumns)
            {
                ref float a = ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(left), row * rowStep);
                ref float b = ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(right._values), column);
                Vector<float> s00 = default, s01 = default, s10 = default, s11 = default;
                Vector<float> s20 = default, s21 = default, s30 = default, s31 = default;
                for (int term = right.Rows; term > 0; term--)
                {
                    Vector<float> b0 = Vector.LoadUnsafe(ref b), b1 = Vector.LoadUnsafe(ref b, half);
                    Accumulate(a, b0, b1, ref s00, ref s01);
                    Accumulate(Unsafe.Add(ref a, rowStep), b0, b1, ref s10, ref s11);
                    Accumulate(Unsafe.Add(ref a, 2 * rowStep), b0, b1, ref s20, ref s21);
                    Accumulate(Unsafe.Add(ref a, 3 * rowStep), b0, b1, ref s30, ref s31);
                    a = ref Unsafe.Add(ref a, termStep);
                    b = ref Unsafe.Add(ref b, stride);
                }

                ref float c = ref product._values[(row * product._stride) + column];
                s00.StoreUnsafe(ref c);
                s01.StoreUnsafe(ref c, half);
                s10.StoreUnsafe(ref c, stride);
                s11.StoreUnsafe(ref c, stride + half);
                s20.StoreUnsafe(ref c, 2 * stride);
                s21.StoreUnsafe(ref c, (2 * stride) + half);
                s30.StoreUnsafe(ref c, 3 * stride);
                s31.StoreUnsafe(ref c, (3 * stride) + half);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Accumulate(float a, Vector<float> b0, Vector<float> b1, ref Vector<float> sum0, ref Vector<float> sum1)
    {
        var factor = new Vector<float>(a);
        sum0 = Vector.MultiplyAddEstimate(factor, b0, sum0);
        sum1 = Vector.MultiplyAddEstimate(factor, b1, sum1);
    }
}
