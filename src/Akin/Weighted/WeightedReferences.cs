using System.Runtime.CompilerServices;
using Coded = Akin.WeightedDistance.Coded;

namespace Akin;

/// <summary>Weighted sequences of like length side by side, one in each lane.</summary>
internal sealed class WeightedReferences<TLanes> : ReferenceSet<WeightedSymbols>
    where TLanes : unmanaged, ILanes<TLanes, double>
{
    private readonly WeightedDistance _distance;
    private readonly Group[] _groups;

    public WeightedReferences(WeightedDistance distance, WeightedSymbols[] references)
        : base(references.Length)
    {
        _distance = distance;
        _groups =
        [
            .. references.Select(distance.AsTarget).Index().OrderBy(each => each.Item.Weights.Length)
                .Chunk(TLanes.Count).Select(members => new Group(members)),
        ];
    }

    internal override void Measure(WeightedSymbols query, Span<double> distances)
    {
        Coded source = _distance.AsSource(query);
        foreach (Group group in _groups)
        {
            using var row = new Scratch<TLanes>(group.Weights.Length + 1);
            Fill(source, group, row.Span);
            foreach ((int lane, (int index, Coded target)) in group.Members.Index())
            {
                distances[index] = Lanes.At<TLanes, double>(ref row.Span[target.Weights.Length], lane);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Fill(Coded source, Group group, Span<TLanes> row)
    {
        (TLanes[] symbols, TLanes[] weights) = (group.Symbols, group.Weights);
        using var scratch = new Scratch<TLanes>(weights.Length);
        Span<TLanes> factors = scratch.Span;
        factors.Fill(TLanes.Broadcast(1));
        row[0] = default;
        for (int j = 0; j < weights.Length; j++)
        {
            row[j + 1] = row[j] + weights[j];
        }

        for (int i = 0; i < source.Weights.Length; i++)
        {
            if (!_distance.Costs.IsUnit)
            {
                LookUp(source, i, group, factors);
            }

            (TLanes symbol, TLanes weight) = (TLanes.Broadcast(source.Symbols[i]), TLanes.Broadcast(source.Weights[i]));
            TLanes diagonal = row[0], left = row[0] = diagonal + weight;
            for (int j = 0; j < weights.Length; j++)
            {
                // |n - m| is the larger weight less the smaller.
                TLanes kept = TLanes.Equal(symbol, symbols[j]) & TLanes.Min(weight, weights[j]);
                TLanes substituted = diagonal + ((factors[j] * TLanes.Max(weight, weights[j])) - kept);
                diagonal = row[j + 1];
                row[j + 1] = left = TLanes.Min(TLanes.Min(substituted, diagonal + weight), left + weights[j]);
            }
        }
    }

    private void LookUp(Coded source, int i, Group group, Span<TLanes> factors)
    {
        for (int lane = 0; lane < group.Members.Length; lane++)
        {
            Coded target = group.Members[lane].Target;
            for (int j = 0; j < target.Weights.Length; j++)
            {
                Lanes.At<TLanes, double>(ref factors[j], lane) = _distance.Factor(source, i, target, j);
            }
        }
    }

    private sealed class Group
    {
        public Group((int Index, Coded Target)[] shortestFirst)
        {
            int longest = shortestFirst[^1].Target.Weights.Length;
            (Members, Symbols, Weights) = (shortestFirst, new TLanes[longest], new TLanes[longest]);
            foreach ((int lane, (_, Coded target)) in Members.Index())
            {
                for (int j = 0; j < target.Weights.Length; j++)
                {
                    Lanes.At<TLanes, double>(ref Symbols[j], lane) = target.Symbols[j];
                    Lanes.At<TLanes, double>(ref Weights[j], lane) = target.Weights[j];
                }
            }
        }

        public (int Index, Coded Target)[] Members { get; }

        public TLanes[] Symbols { get; }

        public TLanes[] Weights { get; }
    }
}
