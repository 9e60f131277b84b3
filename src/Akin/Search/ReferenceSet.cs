namespace Akin;

/// <summary>References packed for comparison with many queries. Safe to use from several threads.</summary>
/// <typeparam name="TSequence">The kind of sequence that is compared.</typeparam>
public abstract class ReferenceSet<TSequence>
{
    private protected ReferenceSet(int count) => Count = count;

    /// <summary>The number of references.</summary>
    public int Count { get; }

    /// <summary>The distance from the query to each reference, in the references' order.</summary>
    public double[] Distances(TSequence query)
    {
        double[] distances = GC.AllocateUninitializedArray<double>(Count);
        Measure(query, distances);
        return distances;
    }

    /// <summary>The nearest references, nearest first; of equally near ones, the earliest.</summary>
    /// <param name="query">The sequence to look for.</param>
    /// <param name="count">The most neighbours to return.</param>
    /// <param name="cutoff">References farther than this are left out.</param>
    public IReadOnlyList<Neighbour> Nearest(TSequence query, int count = 1, double cutoff = double.PositiveInfinity)
    {
        var nearest = new Shortlist(count, cutoff);
        Search(query, nearest);
        return nearest.Drain();
    }

    /// <summary>The matrix of all pairs, one row a query, on all cores.</summary>
    /// <remarks>Rows are computed as they are enumerated, so memory does not grow with the number of queries.</remarks>
    public IEnumerable<double[]> AllPairs(IEnumerable<TSequence> queries, BatchOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(queries);
        return Batch.Map(queries, Distances, options);
    }

    /// <summary><see cref="Nearest"/> for each query in turn, on all cores, computed as it is enumerated.</summary>
    public IEnumerable<IReadOnlyList<Neighbour>> AllNearest(
        IEnumerable<TSequence> queries, int count = 1, double cutoff = double.PositiveInfinity, BatchOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(queries);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(count);
        Cutoff.Check(cutoff);
        return Batch.Map(queries, query => Nearest(query, count, cutoff), options);
    }

    internal abstract void Measure(TSequence query, Span<double> distances);

    /// <summary>Offers the shortlist every reference that may belong in it.</summary>
    private protected virtual void Search(TSequence query, Shortlist nearest)
    {
        double[] distances = Distances(query);
        for (int index = 0; index < distances.Length; index++)
        {
            nearest.Offer(index, distances[index]);
        }
    }
}
