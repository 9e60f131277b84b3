namespace Akin;

/// <summary>References under a stochastic distance, sorted by length and divided among lanes.</summary>
internal sealed class StochasticReferences : ReferenceSet<Symbols>
{
    private readonly StochasticDistance _distance;
    private readonly Symbols[] _references;
    private readonly SymbolNumbers _alphabet = new();
    private readonly double[] _insertionCosts;
    private readonly int _longest;
    private readonly (int[] Members, ForwardGroup Kernel)[] _groups;

    public StochasticReferences(StochasticDistance distance, Symbols[] references, LaneWidth width)
        : base(references.Length)
    {
        (_distance, _references) = (distance, references);
        int[][] codes = Array.ConvertAll(references, Encode);
        double[] insertions = [.. _alphabet.Symbols.Select(symbol => distance.Cost(null, symbol))];
        _insertionCosts = Array.ConvertAll(codes, reference => reference.Sum(code => insertions[code]));
        _longest = references.Select(reference => reference.Count).DefaultIfEmpty().Max();
        ForwardGroup Pack(int[] members) => Lanes.Run(width, new Packing(Array.ConvertAll(members, index => codes[index])));
        IEnumerable<int> byLength = Enumerable.Range(0, Count).OrderBy(index => codes[index].Length);
        _groups = [.. byLength.Chunk(Lanes.Count<double>(width)).Select(members => (members, Pack(members)))];
    }

    internal override void Measure(Symbols query, Span<double> distances)
    {
        var prepared = new ForwardQuery(_distance, query, _alphabet, _longest);
        Span<double> logSums = stackalloc double[Lanes.Count<double>(LaneWidth.Bits512)];
        foreach ((int[] members, ForwardGroup kernel) in _groups)
        {
            if (prepared.FitsLanes)
            {
                kernel.Measure(prepared, logSums);
            }

            for (int lane = 0; lane < members.Length; lane++)
            {
                int index = members[lane];
                distances[index] = prepared.FitsLanes
                    ? Math.Max(0, prepared.GapCost + _insertionCosts[index] - logSums[lane])
                    : _distance.Between(query, _references[index]);
            }
        }
    }

    private int[] Encode(Symbols reference)
    {
        int[] codes = new int[reference.Count];
        reference.CopyTo(codes);
        foreach (ref int code in codes.AsSpan())
        {
            code = _alphabet.Add(code);
        }

        return codes;
    }

    private sealed class Packing(int[][] references) : ILaneWork<double, ForwardGroup>
    {
        public ForwardGroup Run<TLanes>()
            where TLanes : unmanaged, ILanes<TLanes, double> => new ForwardGroup<TLanes>(references);
    }
}
