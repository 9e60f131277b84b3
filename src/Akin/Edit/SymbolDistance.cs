namespace Akin;

/// <summary>An edit distance under <see cref="EditCosts"/>, between strings, integer arrays or other symbols.</summary>
public abstract class SymbolDistance : Distance<Symbols>
{
    private protected SymbolDistance(EditCosts costs)
    {
        ArgumentNullException.ThrowIfNull(costs);
        Costs = costs;
    }

    internal EditCosts Costs { get; }

    internal sealed override ReferenceSet<Symbols> Prepare(IEnumerable<Symbols> references, LaneWidth width) =>
        Pack([.. references.Select(Costs.EncodeTarget)], width);

    internal override double Measure(Symbols source, Symbols target, double cutoff) =>
        Measure(new EditGraph(Costs, source, target), cutoff);

    /// <inheritdoc cref="Distance{TSequence}.Measure"/>
    internal double Measure(EditGraph graph, double cutoff)
    {
        long limit = Costs.ToLimit(cutoff);
        long ticks = graph.HasEmptySide ? graph.GapTotal : Measure(graph, limit);
        return ticks <= limit ? Costs.ToCost(ticks) : double.PositiveInfinity;
    }

    private protected sealed override Alignment Trace(Symbols source, Symbols target)
    {
        var graph = new EditGraph(Costs, source, target);
        return graph.HasEmptySide
            ? Explain(graph, Corridor.Whole(graph).CheapestPath(), source, target)
            : Trace(graph, source, target);
    }

    /// <summary>The distance in ticks if it is at most the limit, else any larger number. Neither sequence is empty.</summary>
    private protected abstract long Measure(EditGraph graph, long limit);

    /// <summary>Neither sequence is empty.</summary>
    private protected abstract Alignment Trace(EditGraph graph, Symbols source, Symbols target);

    private protected abstract ReferenceSet<Symbols> Pack(int[][] references, LaneWidth width);

    /// <summary>A path as steps. It may run through the target twice over, as cyclic paths do.</summary>
    private protected Alignment Explain(EditGraph graph, EditPath path, Symbols source, Symbols target)
    {
        var steps = new List<EditStep>();
        int Wrapped(int column) => graph.Columns > target.Count ? column % target.Count : column;
        void Add(EditOperation operation, int row, int column, long ticks) =>
            steps.Add(new EditStep(operation, row, Wrapped(column), Costs.ToCost(ticks)));

        for (int row = 0; row <= graph.Rows; row++)
        {
            int column = path.Entries[row];
            for (; column < path.Exits[row]; column++)
            {
                Add(EditOperation.Insertion, row, column, graph.Insertion(column));
            }

            if (row < graph.Rows && path.Entries[row + 1] == column)
            {
                Add(EditOperation.Deletion, row, column, graph.Deletion(row));
            }
            else if (row < graph.Rows)
            {
                bool same = source[row] == target[Wrapped(column)];
                Add(same ? EditOperation.Match : EditOperation.Substitution, row, column, graph.Substitution(row, column));
            }
        }

        return new Alignment(Costs.ToCost(path.Weight), steps, Wrapped(path.Entries[0]));
    }
}
