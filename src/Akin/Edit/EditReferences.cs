namespace Akin;

/// <summary>References under a distance that the lanes compute outright: the edit distance or the cyclic bound.</summary>
internal sealed class EditReferences(PackedReferences packed) : ReferenceSet<Symbols>(packed.Count)
{
    internal override void Measure(Symbols query, Span<double> distances)
    {
        var prepared = new LaneQuery(packed.Costs, query);
        Span<long> ticks = stackalloc long[LaneGroup.MostMembers];
        foreach (LaneGroup group in packed.Groups)
        {
            packed.Measure(prepared, group, ticks);
            for (int lane = 0; lane < group.Members.Length; lane++)
            {
                distances[group.Members[lane]] = packed.Costs.ToCost(ticks[lane]);
            }
        }
    }

    private protected override void Search(Symbols query, Shortlist nearest)
    {
        var prepared = new LaneQuery(packed.Costs, query);
        Span<long> ticks = stackalloc long[LaneGroup.MostMembers];

        // The cyclic bound may cover only part of a reference, so a difference in length says nothing about it.
        foreach (LaneGroup group in packed.IsCyclic ? packed.Groups : packed.WithinReach(prepared, nearest))
        {
            packed.Measure(prepared, group, ticks);
            for (int lane = 0; lane < group.Members.Length; lane++)
            {
                nearest.Offer(group.Members[lane], packed.Costs.ToCost(ticks[lane]));
            }
        }
    }
}
