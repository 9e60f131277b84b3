using System.Numerics;

namespace Akin;

/// <summary>References sorted by length and divided among groups, each with the fastest kernel that suits it.</summary>
internal sealed class PackedReferences
{
    // A bit-sliced pass takes about as long as this many references take by any other kernel.
    private const int FewestToSlice = 16;

    // A bit-sliced table stores two bits for each of its source symbols and each symbol of a reference.
    private const int LargestSlicedTable = 128;

    private const long MostProfileBytes = 128L << 20;

    private readonly LaneWidth _width;
    private readonly double _symbols;
    private SlicedAlphabet? _alphabet;

    public PackedReferences(EditCosts costs, int[][] references, bool cyclic, LaneWidth width)
    {
        (Costs, References, IsCyclic, _width) = (costs, references, cyclic, width);
        _symbols = references.Sum(reference => (double)reference.Length) * (cyclic ? 2 : 1);
        int[] byLength = [.. Enumerable.Range(0, Count).OrderBy(index => references[index].Length)];
        var groups = new List<LaneGroup>();
        for (int packed = 0; packed < Count; packed += groups[^1].Members.Length)
        {
            // Every lane is padded to the longest, so one long reference must not join many short ones.
            long longest = (2L * references[byLength[packed]].Length) + 16;
            int[] members = [.. byLength.Skip(packed).Take((int)width).TakeWhile(index => references[index].Length <= longest)];
            groups.Add(Group(new GroupPlan(costs, members, Array.ConvertAll(members, index => references[index]), cyclic)));
        }

        Groups = groups;
    }

    public EditCosts Costs { get; }

    public int[][] References { get; }

    /// <summary>Whether the groups give the cyclic bound rather than the edit distance.</summary>
    public bool IsCyclic { get; }

    /// <summary>Shortest references first.</summary>
    public IReadOnlyList<LaneGroup> Groups { get; }

    public int Count => References.Length;

    public void Measure(LaneQuery query, LaneGroup group, Span<long> ticks)
    {
        if (query.Codes.Length > 0)
        {
            group.Measure(query, ticks);
            return;
        }

        for (int lane = 0; lane < group.Members.Length; lane++)
        {
            ticks[lane] = References[group.Members[lane]].Sum(Costs.Insertion);
        }
    }

    /// <summary>
    /// The groups nearest in length first, until length alone keeps the rest off the shortlist as it then stands.
    /// </summary>
    public IEnumerable<LaneGroup> WithinReach(LaneQuery query, Shortlist nearest)
    {
        int length = query.Codes.Length;
        long Bound(LaneGroup group) => Costs.LengthBound(length, Math.Clamp(length, group.Shortest, group.Longest));
        return Groups.OrderBy(Bound).TakeWhile(group => Costs.ToCost(Bound(group)) <= nearest.Cutoff);
    }

    /// <summary>A group of as many of the planned references as its kernel has lanes.</summary>
    private LaneGroup Group(GroupPlan plan)
    {
        if (plan.Members.Length >= FewestToSlice && Costs.HasUnitGaps && Costs.SourceAlphabet <= LargestSlicedTable)
        {
            _alphabet ??= new SlicedAlphabet(Costs, References);
            return Lanes.Run(_width, new Slicing(plan, _alphabet));
        }

        if (Costs.IsUnit && !IsCyclic)
        {
            return new PairwiseGroup(plan);
        }

        return TryScore<ushort>(plan) ?? TryScore<uint>(plan) ?? Score<long>(plan);
    }

    private LaneGroup? TryScore<T>(GroupPlan plan)
        where T : unmanaged, IBinaryInteger<T>, IMinMaxValue<T>
    {
        plan = plan.Take(Lanes.Count<T>(_width));
        double Credits(int lane) => IsCyclic ? 2.0 * plan.References[lane].Sum(Costs.Insertion) : 0;
        double Gains(int lane) => (double)plan.Columns(lane) * Costs.LargestGain;
        double largestScore = Enumerable.Range(0, plan.Members.Length).Max(lane => Gains(lane) + Credits(lane));
        return largestScore <= double.CreateChecked(T.MaxValue) ? Score<T>(plan) : null;
    }

    private LaneGroup Score<T>(GroupPlan plan)
        where T : unmanaged, IBinaryInteger<T>
    {
        plan = plan.Take(Lanes.Count<T>(_width));
        double bytesPerSymbol = (double)Costs.SourceAlphabet * Lanes.Count<byte>(_width) / plan.Members.Length;
        bool keepProfile = !Costs.IsUnit && _symbols * bytesPerSymbol <= MostProfileBytes;
        return Lanes.Run(_width, new Scoring<T>(plan, keepProfile));
    }

    private sealed class Slicing(GroupPlan plan, SlicedAlphabet alphabet) : ILaneWork<ulong, LaneGroup>
    {
        public LaneGroup Run<TLanes>()
            where TLanes : unmanaged, ILanes<TLanes, ulong> => plan.Costs.IsUnit
                ? new BitSlicedGroup<TLanes, UnitCell<TLanes>>(plan, alphabet)
                : new BitSlicedGroup<TLanes, TableCell<TLanes>>(plan, alphabet);
    }

    private sealed class Scoring<T>(GroupPlan plan, bool keepProfile) : ILaneWork<T, LaneGroup>
        where T : unmanaged, IBinaryInteger<T>
    {
        public LaneGroup Run<TLanes>()
            where TLanes : unmanaged, ILanes<TLanes, T> => new ScoreGroup<TLanes, T>(plan, keepProfile);
    }

    /// <summary>Too few references to fill bit lanes: each pair fills a word with its own rows instead.</summary>
    private sealed class PairwiseGroup(GroupPlan plan) : LaneGroup(plan)
    {
        private readonly int[][] _references = plan.References;

        public override void Measure(LaneQuery query, Span<long> ticks)
        {
            for (int lane = 0; lane < _references.Length; lane++)
            {
                ticks[lane] = BitParallel.Distance<int>(query.Codes, _references[lane], int.MaxValue);
            }
        }
    }
}
