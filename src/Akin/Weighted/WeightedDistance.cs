namespace Akin;

/// <summary>The edit distance between weighted symbols, as if each stood as many times as its weight says.</summary>
/// <remarks>
/// Inserting or deleting a symbol costs its weight. Changing weight n to m costs |n - m| for the same symbol, and
/// max(n, m) for different ones (Barat, Ducottet, Fromont, Legrand and Sebban, <i>Weighted Symbols-based Edit Distance
/// for String-Structured Image Classification</i>).
/// </remarks>
/// <example><code>double three = WeightedDistance.Unit.Between(new("ab", [1, 2]), new("a", [2]));</code></example>
public sealed class WeightedDistance : Distance<WeightedSymbols>
{
    /// <summary>The distance under a table of factors.</summary>
    /// <param name="costs">Its substitutions multiply those between different symbols. Its gaps are not used.</param>
    public WeightedDistance(EditCosts costs) => Costs = costs ?? throw new ArgumentNullException(nameof(costs));

    /// <summary>The distance with no table, which is a metric.</summary>
    public static WeightedDistance Unit { get; } = new(EditCosts.Unit);

    internal EditCosts Costs { get; }

    /// <summary>
    /// For the symbols 0, 1, 2 and so on that stand for points. A substitution is multiplied by the number of edges
    /// between its two points in their minimum spanning tree.
    /// </summary>
    /// <param name="points">The point of each symbol; at least one. Time and memory grow with their number squared.</param>
    public static WeightedDistance OverSpanningTree(VectorSequence points)
    {
        ArgumentNullException.ThrowIfNull(points);
        ArgumentOutOfRangeException.ThrowIfZero(points.Count);
        (int[] symbols, double[] gaps) = ([.. Enumerable.Range(0, points.Count)], [.. Enumerable.Repeat(1.0, points.Count)]);
        return new(EditCosts.FromTable(symbols, symbols, SpanningTree.Hops(points), gaps, gaps));
    }

    internal override ReferenceSet<WeightedSymbols> Prepare(IEnumerable<WeightedSymbols> references, LaneWidth width) =>
        Lanes.Run(width, new Packing(this, [.. references]));

    internal override double Measure(WeightedSymbols source, WeightedSymbols target, double cutoff) =>
        PlainEdit<double>.Measure(Steps(source, target), cutoff);

    internal Coded AsSource(WeightedSymbols source) =>
        new([.. source.Symbols], Costs.EncodeSource(source.Symbols), source.Values);

    internal Coded AsTarget(WeightedSymbols target) =>
        new([.. target.Symbols], Costs.EncodeTarget(target.Symbols), target.Values);

    /// <summary>Multiplying a change of weight alone, as the paper's formula does, would make it free.</summary>
    internal double Factor(Coded source, int i, Coded target, int j) =>
        source.Symbols[i] == target.Symbols[j] ? 1 : Costs.SubstitutionAsGiven(source.Codes[i], target.Codes[j]);

    private protected override Alignment Trace(WeightedSymbols source, WeightedSymbols target) =>
        PlainEdit<double>.Align(Steps(source, target));

    private StepCosts Steps(WeightedSymbols source, WeightedSymbols target) => new(this, AsSource(source), AsTarget(target));

    /// <summary>A sequence with the row or column of each symbol in the table.</summary>
    internal sealed record Coded(int[] Symbols, int[] Codes, double[] Weights);

    private readonly struct StepCosts(WeightedDistance distance, Coded from, Coded to) : IStepCosts<double>
    {
        public int Rows => from.Weights.Length;

        public int Columns => to.Weights.Length;

        public double Deletion(int source) => from.Weights[source];

        public double Insertion(int target) => to.Weights[target];

        public double Substitution(int source, int target) => from.Symbols[source] == to.Symbols[target]
            ? Math.Abs(from.Weights[source] - to.Weights[target])
            : distance.Factor(from, source, to, target) * Math.Max(from.Weights[source], to.Weights[target]);

        public bool IsMatch(int source, int target) =>
            from.Symbols[source] == to.Symbols[target] && from.Weights[source] == to.Weights[target];
    }

    private sealed class Packing(WeightedDistance distance, WeightedSymbols[] references)
        : ILaneWork<double, ReferenceSet<WeightedSymbols>>
    {
        public ReferenceSet<WeightedSymbols> Run<TLanes>()
            where TLanes : unmanaged, ILanes<TLanes, double> => new WeightedReferences<TLanes>(distance, references);
    }
}
