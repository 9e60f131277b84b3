namespace Akin;

/// <summary>Dynamic time warping: how far two sequences of vectors lie apart when either may be stretched to fit.</summary>
/// <remarks>
/// D(i, j) is the distance between the i-th and the j-th vector plus the least of D(i-1, j-1), D(i-1, j) and D(i, j-1).
/// The result is D(m, n) over the mean length (m + n) / 2 (Khurshid, Faure and Vincent, <i>A novel approach for Word
/// Spotting using Merge-Split Edit Distance</i>). An empty sequence stands for as many zero vectors as the other has.
/// Sums are in single precision, and values take memory linear in the lengths.
/// </remarks>
/// <example><code>double zero = DtwDistance.Euclidean.Between(new([1], [2]), new([1], [1], [2]));</code></example>
public sealed class DtwDistance : Distance<VectorSequence>
{
    private DtwDistance()
    {
    }

    /// <summary>Time warping with the Euclidean distance between vectors.</summary>
    public static DtwDistance Euclidean { get; } = new();

    internal override WarpingReferences<VectorSequence> Prepare(IEnumerable<VectorSequence> references, LaneWidth width) =>
        new([.. references.Select(ColumnWord.Whole)], ColumnWord.Whole, width, words => Lanes.Run(width, new Packing(words)));

    internal override double Measure(VectorSequence source, VectorSequence target, double cutoff) =>
        Prepare([target], LaneWidth.Bits128).Least(source, cutoff);

    private protected override Alignment Trace(VectorSequence source, VectorSequence target)
    {
        VectorSequence.CommonDimension(source.Dimension, target.Dimension);
        if (source.Count > 0 && target.Count > 0)
        {
            return new WarpingPath(source, target).Trace();
        }

        static double Share(VectorSequence sequence, int position) => Warp.Norm(sequence[position]) / sequence.Count;
        EditStep[] gaps =
        [
            .. Enumerable.Range(0, source.Count).Select(i => new EditStep(EditOperation.Deletion, i, 0, Share(source, i))),
            .. Enumerable.Range(0, target.Count).Select(j => new EditStep(EditOperation.Insertion, 0, j, Share(target, j))),
        ];
        return new Alignment(Between(source, target), gaps);
    }

    private sealed class Packing(ColumnWord[] words) : ILaneWork<float, WarpingGroup>
    {
        public WarpingGroup Run<TLanes>()
            where TLanes : unmanaged, ILanes<TLanes, float> => new DtwGroup<TLanes>(words);
    }
}
