namespace Akin;

/// <summary>A distance between sequences. Every distance offers the same calls, and all are safe from several threads.</summary>
/// <remarks>Only Akin derives from it. The comparison of one pair cannot be cancelled.</remarks>
/// <typeparam name="TSequence">The kind of sequence that is compared.</typeparam>
public abstract class Distance<TSequence>
{
    private protected Distance()
    {
    }

    /// <summary>The distance from one sequence to another, which need not equal that of the way back.</summary>
    /// <param name="source">The sequence that is changed.</param>
    /// <param name="target">The sequence that is reached.</param>
    /// <exception cref="ArgumentException">A symbol has no cost, or the vectors differ in size.</exception>
    public double Between(TSequence source, TSequence target) =>
        Measure(Require.NotNull(source), Require.NotNull(target), double.PositiveInfinity);

    /// <summary>The distance if it is at most <paramref name="cutoff"/>, else null.</summary>
    /// <param name="source">The sequence that is changed.</param>
    /// <param name="target">The sequence that is reached.</param>
    /// <param name="cutoff">A number, 0 or more. With most distances a low one saves time.</param>
    /// <exception cref="ArgumentException">A symbol has no cost, or the vectors differ in size.</exception>
    public double? Within(TSequence source, TSequence target, double cutoff)
    {
        Require.Cutoff(cutoff);
        double distance = Measure(Require.NotNull(source), Require.NotNull(target), cutoff);
        return distance <= cutoff ? distance : null;
    }

    /// <summary>The steps behind the distance.</summary>
    /// <inheritdoc cref="Between"/>
    public Alignment Align(TSequence source, TSequence target) => Trace(Require.NotNull(source), Require.NotNull(target));

    /// <summary>Packs references once, to compare any number of queries with them.</summary>
    /// <param name="references">The targets; a query is the source. They are read once, during the call.</param>
    /// <exception cref="ArgumentException">A symbol has no cost, or the vectors differ in size.</exception>
    public ReferenceSet<TSequence> Prepare(IEnumerable<TSequence> references)
    {
        ArgumentNullException.ThrowIfNull(references);
        return Prepare(references.Select(reference => Require.NotNull(reference, nameof(references))), Lanes.Widest);
    }

    internal abstract ReferenceSet<TSequence> Prepare(IEnumerable<TSequence> references, LaneWidth width);

    /// <summary>The distance if it is at most the cutoff, else any value above the cutoff.</summary>
    internal abstract double Measure(TSequence source, TSequence target, double cutoff);

    private protected abstract Alignment Trace(TSequence source, TSequence target);
}
