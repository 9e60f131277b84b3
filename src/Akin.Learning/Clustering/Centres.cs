using System.Numerics.Tensors;
using System.Runtime.CompilerServices;

namespace Akin.Learning;

/// <summary>Cluster centres, stored so that the distances from many points to all of them are one matrix product.</summary>
internal sealed class Centres
{
    private readonly Matrix _doubledColumns;
    private readonly float[] _squares;

    public Centres(Matrix points)
    {
        Points = points;
        _doubledColumns = points.Transpose();
        TensorPrimitives.Multiply(_doubledColumns.Values, -2, _doubledColumns.Values);
        _squares = [.. Enumerable.Range(0, points.Rows).Select(row => TensorPrimitives.SumOfSquares<float>(points[row]))];
    }

    /// <summary>One a row.</summary>
    public Matrix Points { get; }

    public int Count => Points.Rows;

    /// <summary>
    /// The squared distance from each of the others, a row each, to each centre. Rounding may leave one just below 0.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Matrix SquaredDistances(Matrix others, Matrix? result = null)
    {
        result = Matrix.Multiply(others, _doubledColumns, result ?? new Matrix(others.Rows, Count));
        for (int row = 0; row < others.Rows; row++)
        {
            TensorPrimitives.Add(result[row], _squares, result[row]);
            TensorPrimitives.Add(result[row], TensorPrimitives.SumOfSquares<float>(others[row]), result[row]);
        }

        return result;
    }

    /// <summary>The centre nearest to each of the others.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int[] Nearest(Matrix others)
    {
        // A point's own length is the same for every centre, and so is left out.
        Matrix products = others * _doubledColumns;
        int[] nearest = new int[others.Rows];
        for (int row = 0; row < nearest.Length; row++)
        {
            TensorPrimitives.Add(products[row], _squares, products[row]);
            nearest[row] = products[row].IndexOf(TensorPrimitives.MinNumber<float>(products[row]));
        }

        return nearest;
    }
}
