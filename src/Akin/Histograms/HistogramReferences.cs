using System.Numerics.Tensors;

namespace Akin;

/// <summary>Strings of histograms in groups of like length, one string in each lane.</summary>
internal sealed class HistogramReferences : ReferenceSet<VectorSequence>
{
    private readonly HistogramGroup[] _groups;
    private readonly int _dimension;
    private readonly bool _hasNegative;

    public HistogramReferences(VectorSequence[] references, LaneWidth width)
        : base(references.Length)
    {
        HistogramString[] strings = Array.ConvertAll(references, reference => new HistogramString(reference));
        _dimension = references.Select(reference => reference.Dimension).Aggregate(0, VectorSequence.CommonDimension);
        _hasNegative = Array.Exists(references, reference => reference.Count > 0 && TensorPrimitives.Min(reference.Values) < 0);
        _groups = Lanes.Run(width, new Packing(strings, _dimension));
    }

    /// <summary>
    /// The distances from each query to the first references. Each group is read from memory once for all the queries,
    /// which is what takes the time when there are thousands of references.
    /// </summary>
    public double[][] Measure(IReadOnlyList<VectorSequence> queries, int references)
    {
        HistogramString[] strings = [.. queries.Select(query => new HistogramString(query))];
        Array.ForEach(strings, query => VectorSequence.CommonDimension(query.Histograms.Dimension, _dimension));
        (int, float)[][][] bins = Array.ConvertAll(strings, query => query.Bins(all: _hasNegative));
        double[][] rows = Array.ConvertAll(strings, _ => new double[references]);
        foreach (HistogramGroup group in _groups.Where(group => group.FirstIndex < references))
        {
            for (int query = 0; query < rows.Length; query++)
            {
                group.Measure(strings[query], bins[query], rows[query]);
            }
        }

        return rows;
    }

    internal override void Measure(VectorSequence query, Span<double> distances) => Measure([query], Count)[0].CopyTo(distances);

    private sealed class Packing(HistogramString[] strings, int dimension) : ILaneWork<float, HistogramGroup[]>
    {
        public HistogramGroup[] Run<TLanes>()
            where TLanes : unmanaged, ILanes<TLanes, float> =>
        [
            .. strings.Index().OrderBy(each => each.Item.Count).Chunk(TLanes.Count)
                .Select(members => new HistogramGroup<TLanes>(members, dimension)),
        ];
    }
}
