namespace Akin;

/// <summary>The edit distance: the cheapest insertions, deletions and substitutions that turn a source into a target.</summary>
/// <remarks>
/// D(i, j) is the least of D(i-1, j-1) + substitution, D(i-1, j) + deletion and D(i, j-1) + insertion (Wagner and
/// Fischer, <i>The string-to-string correction problem</i>). Values and alignments take memory linear in the lengths.
/// </remarks>
/// <example><code>double three = Levenshtein.Unit.Between("kitten", "sitting");</code></example>
/// <param name="costs">What each operation costs.</param>
public sealed class Levenshtein(EditCosts costs) : SymbolDistance(costs)
{
    /// <summary>The distance under <see cref="EditCosts.Unit"/>.</summary>
    public static Levenshtein Unit { get; } = new(EditCosts.Unit);

    internal override double Measure(Symbols source, Symbols target, double cutoff) =>
        Costs.IsUnit && source.Text is { } from && target.Text is { } to
            ? BitParallel.Distance<char>(from, to, (int)cutoff)
            : base.Measure(source, target, cutoff);

    private protected override long Measure(EditGraph graph, long limit)
    {
        if (Costs.IsUnit)
        {
            return BitParallel.Distance<int>(graph.Source, graph.Target, int.CreateSaturating(limit));
        }

        return graph.LengthBound > limit ? EditGraph.Unreachable : Corridor.Within(graph, limit).CheapestWeight(limit);
    }

    private protected override Alignment Trace(EditGraph graph, Symbols source, Symbols target)
    {
        // The unit distance is nearly free, and confines the path to a band.
        Corridor corridor = Costs.IsUnit ? Corridor.Within(graph, Measure(graph, TickSize.LargestTotal)) : Corridor.Whole(graph);
        return Explain(graph, corridor.CheapestPath(), source, target);
    }

    private protected override ReferenceSet<Symbols> Pack(int[][] references, LaneWidth width) =>
        new EditReferences(new PackedReferences(Costs, references, cyclic: false, width));
}
