using System.Numerics.Tensors;
using Akin.Imaging;

namespace Akin.Spotting;

/// <summary>Tells whether a box shows the same ink on two pictures of a page, by normalised cross-correlation.</summary>
internal sealed class InkComparison(GreyImage before, GreyImage after)
{
    // A box is reduced to so many rows of square cells: fine enough for letters, and coarse enough for resampling.
    private const int Rows = 12;

    // Long boxes are compared in pieces of so many cells, two or three letters, so that one changed word is noticed.
    private const int PieceColumns = 2 * Rows;

    // The correlation that each piece needs.
    private const float LeastCorrelation = 0.7f;

    // In grey levels: a piece whose cells deviate less than this on both pictures is blank on both.
    private const float BlankDeviation = 4;

    /// <summary>The box at the size of the later picture; null if it shows other ink there, or none.</summary>
    public Box? Follow(Box box)
    {
        int X(int x) => int.CreateSaturating(Math.Round((double)x * after.Width / before.Width));
        int Y(int y) => int.CreateSaturating(Math.Round((double)y * after.Height / before.Height));
        var scaled = new Box(X(box.X), Y(box.Y), X(box.Width), Y(box.Height));

        // A point stands for the word around it.
        int reach = box.Width == 0 ? Math.Max(Rows, before.Height / 100) : 0;
        Box area = Box.FromEdges(box.X - (2 * reach), box.Y - reach, box.Right + (2 * reach), box.Bottom + reach)
            .Within(before.Width, before.Height);
        int pieces = Math.Max(1, Rows * area.Width / area.Height / PieceColumns);
        float[] correlations = [.. Enumerable.Range(0, pieces).Select(piece => Correlation(area, piece, pieces)).OfType<float>()];
        return correlations.Length > 0 && correlations.All(value => value >= LeastCorrelation) ? scaled : null;
    }

    /// <summary>The mean grey of each cell, less that of its row: any two words share the dark band of small letters.</summary>
    private static float[] Cells(GreyImage image, double left, double top, double width, double height)
    {
        float[] cells = new float[Rows * PieceColumns];
        for (int row = 0; row < Rows; row++)
        {
            Span<float> line = cells.AsSpan(row * PieceColumns, PieceColumns);
            for (int column = 0; column < PieceColumns; column++)
            {
                int X(int edge) => (int)Math.Round((left + (width * edge / PieceColumns)) * image.Width);
                int Y(int edge) => (int)Math.Round((top + (height * edge / Rows)) * image.Height);
                line[column] = Mean(image, Box.FromEdges(X(column), Y(row), X(column + 1), Y(row + 1)));
            }

            TensorPrimitives.Subtract(line, TensorPrimitives.Average<float>(line), line);
        }

        return cells;
    }

    private static float Mean(GreyImage image, Box cell)
    {
        cell = cell.Within(image.Width, image.Height);
        long sum = 0;
        for (int y = cell.Y; y < cell.Bottom; y++)
        {
            foreach (byte grey in image.Row(y)[cell.X..cell.Right])
            {
                sum += grey;
            }
        }

        return (float)sum / cell.Width / cell.Height;
    }

    /// <summary>Null if the piece is blank on both pictures.</summary>
    private float? Correlation(Box area, int piece, int pieces)
    {
        double width = (double)area.Width / pieces / before.Width, height = (double)area.Height / before.Height;
        double left = ((double)area.X / before.Width) + (piece * width), top = (double)area.Y / before.Height;
        (float[] old, float[] now) = (Cells(before, left, top, width, height), Cells(after, left, top, width, height));
        return Math.Max(TensorPrimitives.StdDev<float>(old), TensorPrimitives.StdDev<float>(now)) < BlankDeviation
            ? null
            : TensorPrimitives.CosineSimilarity<float>(old, now);
    }
}
