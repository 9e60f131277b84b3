namespace Akin;

/// <summary>Cheapest paths from any of columns 1 to n of the top row, in the graph against a doubled target.</summary>
internal static class BunkeBuehler
{
    /// <summary>Fills the top row: columns 1 to 2n.</summary>
    public static RowWeights Begin(EditGraph doubled, Span<long> cells)
    {
        int length = doubled.Columns / 2;
        cells[..length].Clear();
        doubled.Begin(new RowWeights(cells[(length - 1)..doubled.Columns], length));
        return new RowWeights(cells[..doubled.Columns], 1);
    }

    /// <summary>
    /// The weights at columns n + 1 to 2n of the bottom row, which are lower bounds for rotations 1 to n. Null as soon as
    /// a whole row exceeds the limit.
    /// </summary>
    public static long[]? CheapestEnds(EditGraph doubled, long limit, PathOrigins? origins = null)
    {
        int width = doubled.Columns;
        using var twoRows = new Scratch<long>(2 * width);
        RowWeights weights = Begin(doubled, twoRows.Span);
        for (int row = 1; row <= doubled.Rows; row++)
        {
            RowWeights above = weights;
            weights = new RowWeights(twoRows.Span.Slice(row % 2 * width, width), 1);
            if (doubled.Relax(row, above, weights) > limit)
            {
                return null;
            }

            origins?.Descend(doubled, row, above, weights);
        }

        return weights.Cells[(width / 2)..].ToArray();
    }
}
