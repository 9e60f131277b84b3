using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Akin;

/// <summary>Strings of histograms that are compared with a query all at once.</summary>
internal abstract class HistogramGroup(int firstIndex)
{
    /// <summary>The lowest position of a member among all references.</summary>
    public int FirstIndex => firstIndex;

    /// <summary>Writes each member's distance at its position, if the span reaches that far.</summary>
    public abstract void Measure(HistogramString query, (int Bin, float Value)[][] bins, Span<double> distances);
}

/// <summary>One string in each lane.</summary>
internal sealed class HistogramGroup<TLanes> : HistogramGroup
    where TLanes : unmanaged, ILanes<TLanes, float>
{
    // Positions whose sums stay in registers while the query's bins pass.
    private const int Tile = 8;

    private readonly (int Index, int Length)[] _members;

    // Bin by bin, and within a bin position by position.
    private readonly TLanes[] _values;
    private readonly TLanes[] _totals;
    private readonly TLanes[] _gaps;

    public HistogramGroup((int Index, HistogramString Item)[] shortestFirst, int dimension)
        : base(shortestFirst.Min(member => member.Index))
    {
        int longest = shortestFirst[^1].Item.Count;
        _members = Array.ConvertAll(shortestFirst, member => (member.Index, member.Item.Count));
        (_values, _totals, _gaps) = (new TLanes[checked(longest * dimension)], new TLanes[longest], new TLanes[longest]);
        foreach ((int lane, (_, HistogramString member)) in shortestFirst.Index())
        {
            for (int j = 0; j < member.Count; j++)
            {
                Lanes.At<TLanes, float>(ref _totals[j], lane) = member.Totals[j];
                Lanes.At<TLanes, float>(ref _gaps[j], lane) = member.Gaps[j];
                ReadOnlySpan<float> histogram = member.Histograms[j];
                for (int bin = 0; bin < dimension; bin++)
                {
                    Lanes.At<TLanes, float>(ref _values[(bin * longest) + j], lane) = histogram[bin];
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Measure(HistogramString query, (int Bin, float Value)[][] bins, Span<double> distances)
    {
        (TLanes[] totals, TLanes[] gaps) = (_totals, _gaps);
        using var scratch = new Scratch<TLanes>((2 * gaps.Length) + 1);
        Span<TLanes> shared = scratch.Span[..gaps.Length], row = scratch.Span[gaps.Length..];
        row[0] = default;
        for (int j = 0; j < gaps.Length; j++)
        {
            row[j + 1] = row[j] + gaps[j];
        }

        for (int i = 0; i < bins.Length; i++)
        {
            Intersect(bins[i], shared);
            (TLanes total, TLanes deletion) = (TLanes.Broadcast(query.Totals[i]), TLanes.Broadcast(query.Gaps[i]));
            TLanes diagonal = row[0], left = row[0] = diagonal + deletion;
            for (int j = 0; j < gaps.Length; j++)
            {
                TLanes substituted = diagonal + (total - shared[j] + (totals[j] - shared[j]));
                diagonal = row[j + 1];
                row[j + 1] = left = TLanes.Min(TLanes.Min(substituted, diagonal + deletion), left + gaps[j]);
            }
        }

        for (int lane = 0; lane < _members.Length; lane++)
        {
            if (_members[lane].Index < distances.Length)
            {
                distances[_members[lane].Index] = Lanes.At<TLanes, float>(ref row[_members[lane].Length], lane);
            }
        }
    }

    /// <summary>For each position, the sum over the query's bins of the lesser value.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Intersect((int Bin, float Value)[] bins, Span<TLanes> shared)
    {
        ref TLanes values = ref MemoryMarshal.GetArrayDataReference(_values);
        int j = 0;
        for (; j + Tile <= shared.Length; j += Tile)
        {
            TLanes s0 = default, s1 = default, s2 = default, s3 = default, s4 = default, s5 = default, s6 = default, s7 = default;
            foreach ((int bin, float value) in bins)
            {
                TLanes own = TLanes.Broadcast(value);
                ref TLanes theirs = ref Unsafe.Add(ref values, (bin * shared.Length) + j);
                s0 += TLanes.Min(own, theirs);
                s1 += TLanes.Min(own, Unsafe.Add(ref theirs, 1));
                s2 += TLanes.Min(own, Unsafe.Add(ref theirs, 2));
                s3 += TLanes.Min(own, Unsafe.Add(ref theirs, 3));
                s4 += TLanes.Min(own, Unsafe.Add(ref theirs, 4));
                s5 += TLanes.Min(own, Unsafe.Add(ref theirs, 5));
                s6 += TLanes.Min(own, Unsafe.Add(ref theirs, 6));
                s7 += TLanes.Min(own, Unsafe.Add(ref theirs, 7));
            }

            (shared[j], shared[j + 1], shared[j + 2], shared[j + 3]) = (s0, s1, s2, s3);
            (shared[j + 4], shared[j + 5], shared[j + 6], shared[j + 7]) = (s4, s5, s6, s7);
        }

        for (; j < shared.Length; j++)
        {
            TLanes sum = default;
            foreach ((int bin, float value) in bins)
            {
                sum += TLanes.Min(TLanes.Broadcast(value), Unsafe.Add(ref values, (bin * shared.Length) + j));
            }

            shared[j] = sum;
        }
    }
}
