using System.Runtime.CompilerServices;

namespace Akin;

/// <summary>
/// The edit graph of two sequences, weighted in ticks. Node (row, column) stands after that many source and target
/// symbols; edges lead down (a deletion), right (an insertion) and diagonally (a substitution).
/// </summary>
internal readonly struct EditGraph(EditCosts costs, int[] source, int[] target)
{
    public const long Unreachable = TickSize.LargestTotal + 1;

    public EditGraph(EditCosts costs, Symbols source, Symbols target)
        : this(costs, costs.EncodeSource(source), costs.EncodeTarget(target))
    {
    }

    public EditCosts Costs { get; } = costs;

    public int[] Source { get; } = source;

    public int[] Target { get; } = target;

    public int Rows => Source.Length;

    public int Columns => Target.Length;

    public bool HasEmptySide => Rows == 0 || Columns == 0;

    /// <summary>The cost of deleting the whole source and inserting the whole target.</summary>
    public long GapTotal => Costs.HasUnitGaps ? Rows + Columns : Source.Sum(Costs.Deletion) + Target.Sum(Costs.Insertion);

    public long LengthBound => Costs.LengthBound(Rows, Columns);

    /// <summary>The graph against the target twice over, in which every rotation of the target is a stretch of columns.</summary>
    public EditGraph Doubled() => new(Costs, Source, (int[])[.. Target, .. Target]);

    /// <summary>The weights of the edges that leave a node.</summary>
    public long Substitution(int row, int column) => Costs.Substitution(Source[row], Target[column]);

    /// <inheritdoc cref="Substitution"/>
    public long Deletion(int row) => Costs.Deletion(Source[row]);

    /// <inheritdoc cref="Substitution"/>
    public long Insertion(int column) => Costs.Insertion(Target[column]);

    /// <summary>Fills a row with the paths that begin at its first node.</summary>
    public void Begin(RowWeights weights)
    {
        weights.Cells[0] = 0;
        for (int k = 1; k < weights.Cells.Length; k++)
        {
            weights.Cells[k] = weights.Cells[k - 1] + Insertion(weights.First + k - 1);
        }
    }

    /// <summary>The recurrence: fills a row with the cheapest weights, given the row above. Returns the least of them.</summary>
    public long Relax(int row, RowWeights above, RowWeights weights)
    {
        EditCosts costs = Costs;
        int symbol = Source[row - 1];
        long deletion = costs.Deletion(symbol);
        int first = weights.First;
        long up = above[first];
        long left = Math.Min(up + deletion, first > 0 ? above[first - 1] + Substitution(row - 1, first - 1) : Unreachable);
        long least = weights.Cells[0] = left;

        Span<long> cells = weights.Cells[1..];
        ReadOnlySpan<int> targets = Target.AsSpan(first, cells.Length);
        for (int k = 0; k < cells.Length; k++)
        {
            long diagonal = up;
            up = above[first + k + 1];
            long fromAbove = Least(diagonal + costs.Substitution(symbol, targets[k]), up + deletion);
            cells[k] = left = Least(fromAbove, left + costs.Insertion(targets[k]));
            least = Least(least, left);
        }

        return least;
    }

    /// <summary>The node before this one on a cheapest path. Ties go to the diagonal, then to the deletion.</summary>
    public (int Row, int Column) Predecessor(int row, int column, RowWeights above, RowWeights weights)
    {
        if (column > 0 && weights[column] == above[column - 1] + Substitution(row - 1, column - 1))
        {
            return (row - 1, column - 1);
        }

        return weights[column] == above[column] + Deletion(row - 1) ? (row - 1, column) : (row, column - 1);
    }

    // Math.Min compiles to a branch inside loops, and which edge wins is unpredictable.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long Least(long a, long b) => b + ((a - b) & ((a - b) >> 63));
}
