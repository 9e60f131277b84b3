using System.Numerics.Tensors;

namespace Akin.Learning;

internal static class PrincipalAxes
{
    // The axes need only span the right space and be roughly uncorrelated.
    private const int Rounds = 40;

    /// <summary>
    /// The directions in which points vary most, one a column, by orthogonal iteration. Where the points vary in fewer
    /// directions than are wanted, the remaining columns are arbitrary or 0.
    /// </summary>
    /// <returns>The axes, and the root mean square distance of the points from their mean along those.</returns>
    public static (Matrix Axes, float Spread) Of(Matrix points, int count)
    {
        (Matrix centred, float[] mean) = (points.Slice(0, points.Rows), new float[points.Columns]);
        for (int row = 0; row < points.Rows; row++)
        {
            TensorPrimitives.Lerp(mean, points[row], 1f / (row + 1), mean);
        }

        for (int row = 0; row < points.Rows; row++)
        {
            TensorPrimitives.Subtract(centred[row], mean, centred[row]);
        }

        var scatter = new Matrix(points.Columns, points.Columns);
        foreach (Matrix block in centred.Blocks())
        {
            Matrix part = Matrix.MultiplyTransposed(block, block, new Matrix(points.Columns, points.Columns));
            TensorPrimitives.Add(scatter.Values, part.Values, scatter.Values);
        }

        var random = new Random(0);
        float[] Any() => [.. mean.Select(_ => random.NextSingle() - 0.5f)];
        var axes = Matrix.FromRows([.. Enumerable.Range(0, count).Select(_ => Any())], points.Columns);
        for (int round = 0; round < Rounds; round++)
        {
            axes *= scatter;
            Orthonormalise(axes);
        }

        float variance = TensorPrimitives.Dot<float>((axes * scatter).Values, axes.Values) / points.Rows;
        return (axes.Transpose(), MathF.Sqrt(Math.Max(0, variance)));
    }

    private static void Orthonormalise(Matrix axes)
    {
        for (int row = 0; row < axes.Rows; row++)
        {
            Span<float> axis = axes[row];
            float before = TensorPrimitives.Norm<float>(axis);
            for (int earlier = 0; earlier < row; earlier++)
            {
                TensorPrimitives.MultiplyAdd(axes[earlier], -TensorPrimitives.Dot<float>(axis, axes[earlier]), axis, axis);
            }

            // What is left of an axis that lay within the earlier ones is rounding.
            float length = TensorPrimitives.Norm<float>(axis);
            TensorPrimitives.Multiply(axis, length > 1e-5f * before ? 1 / length : 0, axis);
        }
    }
}
