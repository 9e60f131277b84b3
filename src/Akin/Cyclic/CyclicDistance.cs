namespace Akin;

/// <summary>The exact cyclic edit distance: the least edit distance from a source to any rotation of a target.</summary>
/// <remarks>It compares closed contours wherever they start. <see cref="Alignment.Rotation"/> gives a best rotation.</remarks>
/// <example><code>double three = CyclicDistance.Unit.Between("bbccacaab", "aabbcc");</code></example>
public sealed class CyclicDistance : SymbolDistance
{
    private readonly CyclicAlgorithm _algorithm;

    /// <summary>The distance under the given costs.</summary>
    /// <param name="costs">What each operation costs.</param>
    /// <param name="algorithm">How it is computed.</param>
    public CyclicDistance(EditCosts costs, CyclicAlgorithm algorithm = CyclicAlgorithm.Auto)
        : base(costs)
    {
        _algorithm = Enum.IsDefined(algorithm) ? algorithm : throw new ArgumentOutOfRangeException(nameof(algorithm));
    }

    /// <summary>The distance under <see cref="EditCosts.Unit"/>.</summary>
    public static CyclicDistance Unit { get; } = new(EditCosts.Unit);

    private protected override long Measure(EditGraph graph, long limit) =>
        graph.LengthBound > limit ? EditGraph.Unreachable : BestRotation(graph, limit).Weight;

    private protected override Alignment Trace(EditGraph graph, Symbols source, Symbols target)
    {
        Rotation best = BestRotation(graph, TickSize.LargestTotal);
        int[] rotated = [.. graph.Target[best.Start..], .. graph.Target[..best.Start]];
        EditPath path = Corridor.Within(new EditGraph(Costs, graph.Source, rotated), best.Weight).CheapestPath();
        return Explain(graph.Doubled(), path.Shifted(best.Start), source, target);
    }

    private protected override ReferenceSet<Symbols> Pack(int[][] references, LaneWidth width) =>
        new CyclicReferences(this, references, width);

    private Rotation BestRotation(EditGraph graph, long limit) => _algorithm switch
    {
        CyclicAlgorithm.Ranking => PathRanking.BestRotation(graph, limit),
        CyclicAlgorithm.Maes => Maes.BestRotation(graph),
        _ when Seaweeds.Supports(graph.Costs) => Seaweeds.BestRotation(graph, Lanes.Widest),
        _ => Maes.BestRotationWithin(graph, limit),
    };
}
