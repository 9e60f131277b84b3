namespace Akin;

/// <summary>References under time warping or the merge-split distance, sorted by width and dealt into lanes.</summary>
internal sealed class WarpingReferences<TSequence> : ReferenceSet<TSequence>
{
    private const int MostLanes = (int)LaneWidth.Bits512 / 8 / sizeof(float);

    private readonly Func<TSequence, ColumnWord> _toWord;
    private readonly WordOutline[] _outlines;
    private readonly int _dimension;

    // Narrowest first. Empty references come first and need no lanes.
    private readonly List<Shelf> _shelves = [];

    public WarpingReferences(
        ColumnWord[] references, Func<TSequence, ColumnWord> toWord, LaneWidth width, Func<ColumnWord[], WarpingGroup> pack)
        : base(references.Length)
    {
        _toWord = toWord;
        _outlines = Array.ConvertAll(references, word => word.Outline);
        _dimension = references.Aggregate(0, (shared, word) => VectorSequence.CommonDimension(shared, word.Dimension));
        int[] byWidth = [.. Enumerable.Range(0, Count).OrderBy(Width)];
        for (int packed = 0; packed < Count; packed += _shelves[^1].Members.Length)
        {
            // Every lane is padded to the widest, so one wide reference must not join many narrow ones.
            long widest = Width(byWidth[packed]) is > 0 and int narrowest ? (2L * narrowest) + 16 : 0;
            int[] members = [.. byWidth.Skip(packed).Take(Lanes.Count<float>(width)).TakeWhile(index => Width(index) <= widest)];
            _shelves.Add(new Shelf(members, widest == 0 ? null : pack(Array.ConvertAll(members, index => references[index]))));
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
        foreach (Shelf shelf in _shelves)
        {
            Measure(word, shelf, double.PositiveInfinity, lanes);
            for (int lane = 0; lane < shelf.Members.Length; lane++)
            {
                distances[shelf.Members[lane]] = lanes[lane];
            }
        }
    }

    private protected override void Search(TSequence query, Shortlist nearest) => Search(query, nearest, 0, int.MaxValue);

    private void Search(TSequence query, Shortlist nearest, int narrowest, int widest)
    {
        ColumnWord word = Checked(query);
        Span<double> lanes = stackalloc double[MostLanes];

        // Near references tend to be about as wide as the query, and finding them early lowers the cutoff for the rest.
        foreach (Shelf shelf in _shelves
            .Where(shelf => Width(shelf.Members[^1]) >= narrowest && Width(shelf.Members[0]) <= widest)
            .OrderBy(shelf => Math.Abs(Width(shelf.Members[0]) - word.Outline.Width)))
        {
            Measure(word, shelf, nearest.Cutoff, lanes);
            foreach ((int lane, int index) in shelf.Members.Index())
            {
                if (Width(index) >= narrowest && Width(index) <= widest)
                {
                    nearest.Offer(index, lanes[lane]);
                }
            }
        }
    }

    private void Measure(ColumnWord query, Shelf shelf, double cutoff, Span<double> lanes)
    {
        if (shelf.Group is { } group && query.Outline.Length > 0)
        {
            group.Measure(query, cutoff, lanes);
            return;
        }

        for (int lane = 0; lane < shelf.Members.Length; lane++)
        {
            lanes[lane] = query.Outline.MeanGap + _outlines[shelf.Members[lane]].MeanGap;
        }
    }

    private ColumnWord Checked(TSequence query)
    {
        ColumnWord word = _toWord(query);
        VectorSequence.CommonDimension(word.Dimension, _dimension);
        return word;
    }

    private int Width(int index) => _outlines[index].Width;

    private sealed record Shelf(int[] Members, WarpingGroup? Group);
}
