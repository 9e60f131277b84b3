namespace Akin;

/// <summary>References packed for comparison with many queries. Safe to use from several threads.</summary>
/// <remarks><see cref="Distance{TSequence}.Prepare(IEnumerable{TSequence})"/> makes one. A query is the source.</remarks>
/// <typeparam name="TSequence">The kind of sequence that is compared.</typeparam>
public abstract class ReferenceSet<TSequence>
{
    private protected ReferenceSet(int count) => Count = count;

    /// <summary>The number of references.</summary>
    public int Count { get; }

    /// <summary>The distance from the query to each reference, in the references' order.</summary>
    /// <param name="query">The sequence to compare.</param>
    public double[] Distances(TSequence query)
    {
        double[] distances = GC.AllocateUninitializedArray<double>(Count);
        Measure(Require.NotNull(query), distances);
        return distances;
    }

    /// <summary>The nearest references, nearest first; of equally near ones, the earliest.</summary>
    /// <param name="query">The sequence to look for.</param>
    /// <param name="count">The most neighbours to return, at least 1.</param>
    /// <param name="cutoff">References farther than this are left out.</param>
    public IReadOnlyList<Neighbour> Nearest(TSequence query, int count = 1, double cutoff = double.PositiveInfinity)
    {
        var nearest = new Shortlist(count, cutoff);
        Search(Require.NotNull(query), nearest);
        return nearest.Drain();
    }

    /// <summary>The matrix of all pairs, one row a query, on all cores.</summary>
    /// <remarks>Rows are computed as they are enumerated, so memory does not grow with the number of queries.</remarks>
    /// <param name="queries">The sequences to compare. They are read a little ahead of the rows.</param>
    /// <param name="options">Its progress counts queries, and cancelling takes effect between two of them.</param>
    public IEnumerable<double[]> AllPairs(IEnumerable<TSequence> queries, BatchOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(queries);
        return Batch.Map(queries, Distances, options);
    }

    /// <summary><see cref="Nearest"/> for each query in turn, on all cores, computed as it is enumerated.</summary>
    /// <param name="queries">The sequences to look for. They are read a little ahead of the results.</param>
    /// <param name="count">The most neighbours for each query, at least 1.</param>
    /// <param name="cutoff">References farther than this are left out.</param>
    /// <param name="options">Its progress counts queries, and cancelling takes effect between two of them.</param>
    public IEnumerable<IReadOnlyList<Neighbour>> AllNearest(
        IEnumerable<TSequence> queries, int count = 1, double cutoff = double.PositiveInfinity, BatchOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(queries);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(count);
        Require.Cutoff(cutoff);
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
