namespace Akin;

/// <summary>References under the exact cyclic distance. A search computes it only where the bound leaves doubt.</summary>
internal sealed class CyclicReferences(CyclicDistance distance, int[][] references, LaneWidth width)
    : ReferenceSet<Symbols>(references.Length)
{
    // Only a search needs the bounds.
    private readonly Lazy<PackedReferences> _bounds =
        new(() => new PackedReferences(distance.Costs, references, cyclic: true, width));

    internal override void Measure(Symbols query, Span<double> distances)
    {
        int[] source = distance.Costs.EncodeSource(query);
        for (int index = 0; index < distances.Length; index++)
        {
            distances[index] = Exact(source, index, double.PositiveInfinity);
        }
    }

    private protected override void Search(Symbols query, Shortlist nearest)
    {
        EditCosts costs = distance.Costs;
        var prepared = new LaneQuery(costs, query);
        var doubtful = new PriorityQueue<int, double>();
        Span<long> ticks = stackalloc long[LaneGroup.MostMembers];
        foreach (LaneGroup group in _bounds.Value.WithinReach(prepared, nearest))
        {
            _bounds.Value.Measure(prepared, group, ticks);
            for (int lane = 0; lane < group.Members.Length; lane++)
            {
                int index = group.Members[lane];
                double bound = costs.ToCost(Math.Max(ticks[lane], costs.LengthBound(query.Count, references[index].Length)));
                if (nearest.Admits(index, bound))
                {
                    doubtful.Enqueue(index, bound);
                }
            }

            // The most promising reference tightens the cutoff now. The others wait: a later group may rule them out.
            Verify(prepared.Codes, doubtful, nearest, untilFull: true);
        }

        Verify(prepared.Codes, doubtful, nearest, untilFull: false);
    }

    private void Verify(int[] source, PriorityQueue<int, double> doubtful, Shortlist nearest, bool untilFull)
    {
        while (doubtful.TryDequeue(out int index, out double bound) && bound <= nearest.Cutoff)
        {
            if (nearest.Admits(index, bound))
            {
                nearest.Offer(index, Exact(source, index, nearest.Cutoff));
            }

            if (untilFull && nearest.IsFull)
            {
                return;
            }
        }
    }

    private double Exact(int[] source, int index, double cutoff) =>
        distance.Measure(new EditGraph(distance.Costs, source, references[index]), cutoff);
}
