namespace Akin;

/// <summary>References under time warping or the merge-split distance, sorted by width and divided among lanes.</summary>
internal sealed class WarpingReferences<TSequence> : ReferenceSet<TSequence>
{
    private const int MostLanes = (int)LaneWidth.Bits512 / 8 / sizeof(float);

    private readonly Func<TSequence, ColumnWord> _toWord;
    private readonly WordSummary[] _outlines;
    private readonly int _dimension;

    // Narrowest first. Empty references come first and need no lanes.
    private readonly List<WidthGroup> _buckets = [];

    public WarpingReferences(
        ColumnWord[] references, Func<TSequence, ColumnWord> toWord, LaneWidth width, Func<ColumnWord[], WarpingGroup> pack)
        : base(references.Length)
    {
        _toWord = toWord;
        _outlines = Array.ConvertAll(references, word => word.Summary);
        _dimension = references.Aggregate(0, (shared, word) => VectorSequence.CommonDimension(shared, word.Dimension));
        int[] byWidth = [.. Enumerable.Range(0, Count).OrderBy(Width)];
        for (int packed = 0; packed < Count; packed += _buckets[^1].Members.Length)
        {
            // Every lane is padded to the widest, so one wide reference must not join many narrow ones.
            long widest = Width(byWidth[packed]) is > 0 and int narrowest ? (2L * narrowest) + 16 : 0;
            int[] members = [.. byWidth.Skip(packed).Take(Lanes.Count<float>(width)).TakeWhile(index => Width(index) <= widest)];
            _buckets.Add(
                new WidthGroup(members, widest == 0 ? null : pack(Array.ConvertAll(members, index => references[index]))));
        }
    }

    /// <summary>The nearest of the references whose number of columns lies in a range, ends included.</summary>
    public IReadOnlyList<Neighbour> Nearest(TSequence query, int count, double cutoff, int narrowest, int widest)
    {
        var nearest = new Shortlist(count, cutoff);
        Search(query, nearest, narrowest, widest);
        return nearest.Drain();
    }

    /// <summary>The distance to the nearest reference, or infinity if none is within the cutoff.</summary>
    public double Least(TSequence query, double cutoff) =>
        Nearest(query, 1, cutoff) is [Neighbour nearest] ? nearest.Distance : double.PositiveInfinity;

    internal override void Measure(TSequence query, Span<double> distances)
    {
        ColumnWord word = Checked(query);
        Span<double> lanes = stackalloc double[MostLanes];
        foreach (WidthGroup bucket in _buckets)
        {
            Measure(word, bucket, double.PositiveInfinity, lanes);
            for (int lane = 0; lane < bucket.Members.Length; lane++)
            {
                distances[bucket.Members[lane]] = lanes[lane];
            }
        }
    }

    private protected override void Search(TSequence query, Shortlist nearest) => Search(query, nearest, 0, int.MaxValue);

    private void Search(TSequence query, Shortlist nearest, int narrowest, int widest)
    {
        ColumnWord word = Checked(query);
        Span<double> lanes = stackalloc double[MostLanes];

        // Near references tend to be about as wide as the query, and finding them early lowers the cutoff for the rest.
        foreach (WidthGroup bucket in _buckets
            .Where(bucket => Width(bucket.Members[^1]) >= narrowest && Width(bucket.Members[0]) <= widest)
            .OrderBy(bucket => Math.Abs(Width(bucket.Members[0]) - word.Summary.Width)))
        {
            Measure(word, bucket, nearest.Cutoff, lanes);
            foreach ((int lane, int index) in bucket.Members.Index())
            {
                if (Width(index) >= narrowest && Width(index) <= widest)
                {
                    nearest.Offer(index, lanes[lane]);
                }
            }
        }
    }

    private void Measure(ColumnWord query, WidthGroup bucket, double cutoff, Span<double> lanes)
    {
        if (bucket.Group is { } group && query.Summary.Length > 0)
        {
            group.Measure(query, cutoff, lanes);
            return;
        }

        for (int lane = 0; lane < bucket.Members.Length; lane++)
        {
            lanes[lane] = query.Summary.MeanGap + _outlines[bucket.Members[lane]].MeanGap;
        }
    }

    private ColumnWord Checked(TSequence query)
    {
        ColumnWord word = _toWord(query);
        VectorSequence.CommonDimension(word.Dimension, _dimension);
        return word;
    }

    private int Width(int index) => _outlines[index].Width;

    private sealed record WidthGroup(int[] Members, WarpingGroup? Group);
}
