namespace Akin;

/// <summary>An edit distance between words whose characters, each a sequence of vectors, may be broken or run together.</summary>
/// <remarks>
/// With γ the <see cref="DtwDistance"/>, W(i, j) is the least of W(i-1, j-1) + γ(a_i, b_j), the merge
/// W(i-2, j-1) + γ(a_(i-1) a_i, b_j), the split W(i-1, j-2) + γ(a_i, b_(j-1) b_j), a deletion and an insertion. The last
/// two cost the character's γ from the empty sequence. The result is the mean cost of a step on the cheapest path, and of
/// equally cheap paths on the shortest (Khurshid, Faure and Vincent, <i>A novel approach for Word Spotting using
/// Merge-Split Edit Distance</i>). A word may be empty, and a character may not. An alignment is refused when the
/// numbers of characters multiply to more than 2^24.
/// </remarks>
/// <example><code>
/// VectorSequence r = new([1], [2]), n = new([3], [4]), m = new([1], [2], [3], [4]);
/// double zero = MergeSplitDistance.Standard.Between([r, n], [m]);
/// </code></example>
public sealed class MergeSplitDistance : Distance<IReadOnlyList<VectorSequence>>
{
    // Pairs of characters. An alignment keeps 16 bytes for each, so this is 256 MB.
    private const int LargestAlignment = 1 << 24;

    private readonly bool _merges;

    private MergeSplitDistance(bool merges) => _merges = merges;

    /// <summary>The distance with all five operations.</summary>
    public static MergeSplitDistance Standard { get; } = new(merges: true);

    /// <summary>The classic edit distance over the same characters, with neither merges nor splits.</summary>
    public static MergeSplitDistance WithoutMerges { get; } = new(merges: false);

    internal override WarpingReferences<IReadOnlyList<VectorSequence>> Prepare(
        IEnumerable<IReadOnlyList<VectorSequence>> references, LaneWidth width) =>
        new([.. references.Select(ColumnWord.Of)], ColumnWord.Of, width, words => Lanes.Run(width, new Packing(words, _merges)));

    internal override double Measure(IReadOnlyList<VectorSequence> source, IReadOnlyList<VectorSequence> target, double cutoff) =>
        Prepare([target], LaneWidth.Bits128).Least(source, cutoff);

    private protected override Alignment Trace(IReadOnlyList<VectorSequence> source, IReadOnlyList<VectorSequence> target)
    {
        (ColumnWord from, ColumnWord to) = (ColumnWord.Of(source), ColumnWord.Of(target));
        VectorSequence.CommonDimension(from.Dimension, to.Dimension);
        if ((long)source.Count * target.Count > LargestAlignment)
        {
            throw new ArgumentException(
                $"The words are too long to align: their lengths multiply to more than {LargestAlignment}.");
        }

        var table = new WordTable(from.Summary, to.Summary, _merges, double.PositiveInfinity, keepsPath: true);
        if (source.Count > 0 && target.Count > 0)
        {
            new MergeSplitGroup<Lanes128<float>>([to], _merges).Fill(from, [table]);
        }

        // Only an empty source leaves characters to insert.
        while (table.IsOpen)
        {
            table.Advance([]);
        }

        return table.Explain();
    }

    private sealed class Packing(ColumnWord[] words, bool merges) : ILaneWork<float, WarpingGroup>
    {
        public WarpingGroup Run<TLanes>()
            where TLanes : unmanaged, ILanes<TLanes, float> => new MergeSplitGroup<TLanes>(words, merges);
    }
}
