namespace Akin;

/// <summary>For each node of the current row, the column at which its cheapest path left the row where tracking began.</summary>
internal sealed class PathOrigins(int first, int last)
{
    private int[] _current = [.. Enumerable.Range(first, last - first + 1)];
    private int[] _above = new int[last - first + 1];

    public int this[int column] => _current[column - first];

    /// <summary>Moves on to a row that has just been relaxed.</summary>
    public void Descend(EditGraph graph, int row, RowWeights above, RowWeights weights)
    {
        (_above, _current) = (_current, _above);
        for (int column = weights.First; column <= weights.Last; column++)
        {
            (int Row, int Column) from = graph.Predecessor(row, column, above, weights);
            _current[column - first] = (from.Row == row ? _current : _above)[from.Column - first];
        }
    }
}
