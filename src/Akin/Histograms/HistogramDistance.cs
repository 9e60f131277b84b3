namespace Akin;

/// <summary>The edit distance between strings of histograms, in which a repeated histogram is cheap to drop.</summary>
/// <remarks>
/// A substitution costs the L1 distance between the two histograms. Deleting or inserting one costs its L1 distance to
/// the next of its string, and for the last to the empty histogram (Nguyen, Barat and Ducottet, <i>Approximate Image
/// Matching using Strings of Bag-of-Visual Words Representation</i>). It is no metric. Sums are in single
/// precision: exact for counts that sum to less than 2^24, and otherwise right to about six digits of those sums.
/// </remarks>
/// <example><code>double zero = HistogramDistance.L1.Between(new([8, 2], [8, 2], [1, 9]), new([8, 2], [1, 9]));</code></example>
public sealed class HistogramDistance : Distance<VectorSequence>
{
    private HistogramDistance()
    {
    }

    /// <summary>The distance with the L1 norm between histograms.</summary>
    public static HistogramDistance L1 { get; } = new();

    /// <summary>Equally long strings with no insertions and no deletions.</summary>
    internal static Alignment RegionByRegion(VectorSequence source, VectorSequence target)
    {
        StepCosts costs = Steps(source, target);
        EditStep Substitute(int i) => new(EditOperation.Substitution, i, i, costs.Substitution(i, i));
        EditStep[] steps = [.. Enumerable.Range(0, costs.Rows).Select(Substitute)];
        return new Alignment(steps.Sum(step => step.Cost), steps);
    }

    internal override HistogramReferences Prepare(IEnumerable<VectorSequence> references, LaneWidth width) =>
        new([.. references], width);

    internal override double Measure(VectorSequence source, VectorSequence target, double cutoff) =>
        PlainEdit<float>.Measure(Steps(source, target), cutoff);

    private protected override Alignment Trace(VectorSequence source, VectorSequence target) =>
        PlainEdit<float>.Align(Steps(source, target));

    private static StepCosts Steps(VectorSequence source, VectorSequence target)
    {
        VectorSequence.CommonDimension(source.Dimension, target.Dimension);
        return new StepCosts(new HistogramString(source), new HistogramString(target));
    }

    private readonly struct StepCosts(HistogramString from, HistogramString to) : IStepCosts<float>
    {
        public int Rows => from.Count;

        public int Columns => to.Count;

        public float Deletion(int source) => from.Gaps[source];

        public float Insertion(int target) => to.Gaps[target];

        public float Substitution(int source, int target) => from.Distance(source, to, target);

        public bool IsMatch(int source, int target) => Substitution(source, target) == 0;
    }
}
