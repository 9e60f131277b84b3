namespace Akin;

/// <summary>
/// Cheapest paths for different rotations need not cross, so the path for a rotation lies between those of any earlier
/// and any later one (Maes, <i>On a cyclic string-to-string correction problem</i>).
/// </summary>
internal sealed class Maes
{
    private readonly EditGraph _doubled;
    private readonly int _length;

    // A lower bound for each of rotations 1 to n, or null to try every rotation.
    private readonly long[]? _bounds;
    private readonly long _limit;
    private Rotation _best = Rotation.None;

    private Maes(EditGraph graph, long[]? bounds, long limit)
    {
        (_doubled, _length, _bounds, _limit) = (graph.Doubled(), graph.Columns, bounds, limit);
    }

    public static Rotation BestRotation(EditGraph graph) => new Maes(graph, null, TickSize.LargestTotal).Search(graph);

    /// <summary>The same with branch and bound: ranges of rotations that cannot win or keep the limit are passed over.</summary>
    public static Rotation BestRotationWithin(EditGraph graph, long limit)
    {
        long[]? bounds = BunkeBuehler.CheapestEnds(graph.Doubled(), limit);
        return bounds is null || bounds.Min() > limit ? Rotation.None : new Maes(graph, bounds, limit).Search(graph);
    }

    private Rotation Search(EditGraph graph)
    {
        EditPath first = Corridor.Whole(graph).CheapestPath();
        _best = new Rotation(0, first.Weight);
        Search(first, first.Shifted(_length));
        return _best;
    }

    private void Search(EditPath left, EditPath right)
    {
        long promise = LowerBound(left, right);
        if (promise >= _best.Weight || promise > _limit)
        {
            return;
        }

        int start = (left.Entries[0] + right.Entries[0]) / 2;
        EditPath middle = Corridor.Between(_doubled, left, right).CheapestPath(start, start + _length);
        if (middle.Weight < _best.Weight)
        {
            _best = new Rotation(start, middle.Weight);
        }

        bool leftFirst = LowerBound(left, middle) <= LowerBound(middle, right);
        Search(leftFirst ? left : middle, leftFirst ? middle : right);
        Search(leftFirst ? middle : left, leftFirst ? right : middle);
    }

    /// <summary>No rotation strictly between the two weighs less.</summary>
    private long LowerBound(EditPath left, EditPath right)
    {
        (int from, int to) = (left.Entries[0], right.Entries[0]);
        if (_bounds is null)
        {
            return to - from < 2 ? EditGraph.Unreachable : -1;
        }

        // Moving one symbol from the front to the end loses or wins at most one pairing.
        long step = _doubled.Costs.LargestGain;
        long least = EditGraph.Unreachable;
        for (int start = from + 1; start < to; start++)
        {
            long fromNeighbours = Math.Max(left.Weight - (step * (start - from)), right.Weight - (step * (to - start)));
            least = Math.Min(least, Math.Max(_bounds[start - 1], fromNeighbours));
        }

        return least;
    }
}
