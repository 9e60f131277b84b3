namespace Akin;

/// <summary>A stretch of columns in each row of an edit graph, and the cheapest path through it, in linear memory.</summary>
/// <param name="graph">The graph.</param>
/// <param name="firsts">Each row's first column. Never decreases.</param>
/// <param name="lasts">Each row's last column. Never decreases.</param>
internal sealed class Corridor(EditGraph graph, int[] firsts, int[] lasts)
{
    // A part with more nodes than this (2 MB of weights) is halved rather than kept, as Hirschberg does.
    private const int MostKeptNodes = 1 << 18;

    public static Corridor Whole(EditGraph graph) => Within(graph, TickSize.LargestTotal);

    /// <summary>Holds every path from corner to corner that weighs at most the limit.</summary>
    public static Corridor Within(EditGraph graph, long limit)
    {
        var band = DiagonalBand.Within(limit, graph.Costs, graph.Rows, graph.Columns);
        int[] Edge(int diagonal) =>
            [.. Enumerable.Range(diagonal, graph.Rows + 1).Select(column => Math.Clamp(column, 0, graph.Columns))];
        return new Corridor(graph, Edge(band.Lowest), Edge(band.Highest));
    }

    public static Corridor Between(EditGraph graph, EditPath left, EditPath right) => new(graph, left.Entries, right.Exits);

    /// <summary>The weight from corner to corner, or more than the limit as soon as a whole row exceeds it.</summary>
    public long CheapestWeight(long limit)
    {
        var whole = new Part(0, 0, graph.Rows, graph.Columns);
        using var buffer = new Scratch<long>(2 * whole.Width);
        RowWeights weights = Rolling(whole, 0, buffer.Span);
        graph.Begin(weights);
        for (int row = 1; row <= graph.Rows; row++)
        {
            RowWeights above = weights;
            weights = Rolling(whole, row, buffer.Span);
            if (graph.Relax(row, above, weights) > limit)
            {
                return EditGraph.Unreachable;
            }
        }

        return weights[graph.Columns];
    }

    public EditPath CheapestPath() => CheapestPath(0, graph.Columns);

    /// <summary>The cheapest path from a column of the top row to a column of the bottom row.</summary>
    public EditPath CheapestPath(int start, int end)
    {
        var path = new EditPath(new int[graph.Rows + 1], new int[graph.Rows + 1], 0);
        path.Entries[0] = start;
        path.Exits[^1] = end;
        return path with { Weight = Trace(new Part(0, start, graph.Rows, end), path) };
    }

    /// <summary>Writes the path's moves between the part's rows, and returns their weight with the insertions.</summary>
    private long Trace(Part part, EditPath path)
    {
        long nodes = 0;
        for (int row = part.Top; row <= part.Bottom; row++)
        {
            nodes += Stretch(part, row).Length;
        }

        if (nodes <= MostKeptNodes || part.Bottom - part.Top < 2)
        {
            return TraceKept(part, (int)nodes, path);
        }

        int middle = (part.Top + part.Bottom) / 2;
        int crossing = Crossing(part, middle);
        return Trace(part with { Bottom = middle, End = crossing }, path)
            + Trace(part with { Top = middle, Start = crossing }, path);
    }

    private long TraceKept(Part part, int nodes, EditPath path)
    {
        using var buffer = new Scratch<long>(nodes);
        int offset = 0;
        RowWeights weights = Kept(part, part.Top, buffer.Span);
        graph.Begin(weights);
        for (int row = part.Top + 1; row <= part.Bottom; row++)
        {
            RowWeights above = weights;
            offset += above.Cells.Length;
            weights = Kept(part, row, buffer.Span[offset..]);
            graph.Relax(row, above, weights);
        }

        long weight = weights[part.End];
        (int Row, int Column) node = (part.Bottom, part.End);
        for (int row = part.Bottom; row > part.Top; row--)
        {
            offset -= Stretch(part, row - 1).Length;
            RowWeights above = Kept(part, row - 1, buffer.Span[offset..]);
            while (node.Row == row)
            {
                path.Entries[row] = node.Column;
                node = graph.Predecessor(row, node.Column, above, weights);
            }

            path.Exits[row - 1] = node.Column;
            weights = above;
        }

        return weight;
    }

    /// <summary>The column at which the part's cheapest path leaves the given row.</summary>
    private int Crossing(Part part, int middle)
    {
        using var buffer = new Scratch<long>(2 * part.Width);
        var origins = new PathOrigins(part.Start, part.End);
        RowWeights weights = Rolling(part, part.Top, buffer.Span);
        graph.Begin(weights);
        for (int row = part.Top + 1; row <= part.Bottom; row++)
        {
            RowWeights above = weights;
            weights = Rolling(part, row, buffer.Span);
            graph.Relax(row, above, weights);
            if (row > middle)
            {
                origins.Descend(graph, row, above, weights);
            }
        }

        return origins[part.End];
    }

    private (int First, int Length) Stretch(Part part, int row)
    {
        int first = Math.Max(firsts[row], part.Start);
        return (first, Math.Min(lasts[row], part.End) - first + 1);
    }

    private RowWeights Kept(Part part, int row, Span<long> cells)
    {
        (int first, int length) = Stretch(part, row);
        return new RowWeights(cells[..length], first);
    }

    private RowWeights Rolling(Part part, int row, Span<long> twoRows) => Kept(part, row, twoRows[(row % 2 * part.Width)..]);

    /// <summary>The paths from node (Top, Start) to node (Bottom, End).</summary>
    private readonly record struct Part(int Top, int Start, int Bottom, int End)
    {
        public int Width => End - Start + 1;
    }
}
