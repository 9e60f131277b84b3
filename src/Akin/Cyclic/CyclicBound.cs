namespace Akin;

/// <summary>Bunke and Bühler's lower bound on the <see cref="CyclicDistance"/>.</summary>
/// <remarks>
/// The cheapest path through the edit graph against the target twice over, from any of columns 1 to n of the top row to
/// any of columns n + 1 to 2n of the bottom row. It may span more or fewer than n symbols, and so may its alignment.
/// With an empty sequence it is the cost of deleting or inserting the other.
/// </remarks>
/// <example><code>double two = CyclicBound.Unit.Between("bbccacaab", "aabbcc");</code></example>
/// <param name="costs">What each operation costs.</param>
public sealed class CyclicBound(EditCosts costs) : SymbolDistance(costs)
{
    /// <summary>The bound under <see cref="EditCosts.Unit"/>.</summary>
    public static CyclicBound Unit { get; } = new(EditCosts.Unit);

    private protected override long Measure(EditGraph graph, long limit) =>
        BunkeBuehler.CheapestEnds(graph.Doubled(), limit)?.Min() ?? EditGraph.Unreachable;

    private protected override Alignment Trace(EditGraph graph, Symbols source, Symbols target)
    {
        EditGraph doubled = graph.Doubled();
        var origins = new PathOrigins(1, doubled.Columns);
        long[] ends = BunkeBuehler.CheapestEnds(doubled, TickSize.LargestTotal, origins)!;
        int end = graph.Columns + 1 + Array.IndexOf(ends, ends.Min());

        // A path that leaves the top row beyond the last start got there by insertions.
        int start = Math.Min(origins[end], graph.Columns);
        return Explain(doubled, Corridor.Whole(doubled).CheapestPath(start, end), source, target);
    }

    private protected override ReferenceSet<Symbols> Pack(int[][] references, LaneWidth width) =>
        new EditReferences(new PackedReferences(Costs, references, cyclic: true, width));
}
