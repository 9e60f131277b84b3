using System.Numerics;
using System.Numerics.Tensors;

namespace Akin.Imaging;

/// <summary>How much contour runs in each of eight directions near each place of a shape whose deviation is 1.</summary>
internal sealed class DirectionField
{
    public const int Directions = 8;

    // The grid reaches 2.9 deviations from the middle, which few shapes pass.
    private const int Cells = 24;
    private const float CellSize = 0.25f;
    private const int RowLength = Cells * Directions;

    private readonly float[] _values = new float[Cells * RowLength];

    public DirectionField(Vector2[][] contours)
    {
        foreach (Vector2[] contour in contours)
        {
            for (int corner = 0; corner < contour.Length; corner++)
            {
                Add(contour[corner], (contour.Around(corner + 1) - contour.Around(corner - 1)) / 2);
            }
        }

        float[] across = new float[_values.Length];
        for (int row = 0; row < _values.Length; row += RowLength)
        {
            Blur(_values.AsSpan(row, RowLength), Directions, across.AsSpan(row, RowLength));
        }

        Array.Clear(_values);
        Blur(across, RowLength, _values);

        // The root weighs the presence of a stroke above its length, as in Hellinger's distance.
        TensorPrimitives.Sqrt<float>(_values, _values);
    }

    // A Gaussian of one cell. Its height makes a long straight contour count about 1.
    private static ReadOnlySpan<float> Gaussian => [1.35f, 0.82f, 0.18f, 0.015f];

    /// <summary>Adds the eight values at a place, times a weight, to a vector.</summary>
    public void Sample(Vector2 place, float weight, Span<float> vector)
    {
        foreach ((int cell, float share) in Around(place, stackalloc (int, float)[4]))
        {
            for (int direction = 0; direction < Directions; direction++)
            {
                vector[direction] += weight * share * _values[cell + direction];
            }
        }
    }

    // The four cells round a place, with their bilinear shares.
    private static Span<(int Cell, float Share)> Around(Vector2 place, Span<(int, float)> cells)
    {
        Vector2 at = Vector2.Clamp((place / CellSize) + new Vector2((Cells - 1) / 2f), Vector2.Zero, new(Cells - 1.001f));
        (int x, int y) = ((int)at.X, (int)at.Y);
        (float right, float down, int first) = (at.X - x, at.Y - y, (y * RowLength) + (x * Directions));
        (cells[0], cells[1]) = ((first, (1 - right) * (1 - down)), (first + Directions, right * (1 - down)));
        (cells[2], cells[3]) = ((first + RowLength, (1 - right) * down), (first + RowLength + Directions, right * down));
        return cells;
    }

    private static void Blur(ReadOnlySpan<float> values, int stride, Span<float> blurred)
    {
        for (int offset = 1 - Gaussian.Length; offset < Gaussian.Length; offset++)
        {
            int length = values.Length - (Math.Abs(offset) * stride);
            Span<float> sums = blurred.Slice(Math.Max(0, offset) * stride, length);
            TensorPrimitives.MultiplyAdd(
                values.Slice(Math.Max(0, -offset) * stride, length), Gaussian[Math.Abs(offset)], sums, sums);
        }
    }

    private void Add(Vector2 place, Vector2 step)
    {
        float turn = ((MathF.Atan2(step.Y, step.X) / MathF.Tau) + 1) * Directions;
        (int direction, float onward) = ((int)turn, turn - (int)turn);
        foreach ((int cell, float share) in Around(place, stackalloc (int, float)[4]))
        {
            _values[cell + (direction % Directions)] += step.Length() * share * (1 - onward);
            _values[cell + ((direction + 1) % Directions)] += step.Length() * share * onward;
        }
    }
}
