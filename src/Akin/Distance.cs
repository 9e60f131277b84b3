namespace Akin;

/// <summary>A distance between sequences. Every distance offers the same calls, and all are safe from several threads.</summary>
/// <typeparam name="TSequence">The kind of sequence that is compared.</typeparam>
public abstract class Distance<TSequence>
{
    private protected Distance()
    {
    }

    /// <summary>The cost of the cheapest way to turn <paramref name="source"/> into <paramref name="target"/>.</summary>
    public double Between(TSequence source, TSequence target) => Measure(source, target, double.PositiveInfinity);

    /// <summary>The distance if it is at most <paramref name="cutoff"/>, else null. A low cutoff saves time.</summary>
    public double? Within(TSequence source, TSequence target, double cutoff)
    {
        Cutoff.Check(cutoff);
        double distance = Measure(source, target, cutoff);
        return distance <= cutoff ? distance : null;
    }

    /// <summary>The steps behind the distance.</summary>
    public abstract Alignment Align(TSequence source, TSequence target);

    /// <summary>Packs references once, to compare any number of queries with them. The query is the source.</summary>
    public abstract ReferenceSet<TSequence> Prepare(IEnumerable<TSequence> references);

    /// <summary>The distance if it is at most the cutoff, else any value above the cutoff.</summary>
    internal abstract double Measure(TSequence source, TSequence target, double cutoff);
}
