namespace Akin;

/// <summary>Plain time warping in lanes.</summary>
/// <remarks>
/// Totals only grow along a path, so a cell past the cutoff leads nowhere. Each strip visits just the rows that some
/// lane can still reach, which narrows the table to a band and ends it early, and changes no distance within the cutoff.
/// </remarks>
internal sealed class DtwGroup<TLanes> : WarpingGroup
    where TLanes : unmanaged, ILanes<TLanes, float>
{
    // Rows between two looks at the cutoff: enough to pay for the calls, and few enough to follow the band.
    private const int BlockRows = 16;

    private readonly TLanes[] _features;

    public DtwGroup(ColumnWord[] words)
        : base(words) => _features = Strip<TLanes>.Pack(words, Strips);

    private static TLanes Unreachable => TLanes.Broadcast(float.PositiveInfinity);

    public override void Measure(ColumnWord query, double cutoff, Span<double> distances)
    {
        VectorSequence rows = query.Characters[0];
        using var scratch = new Scratch<TLanes>(rows.Count + StripLength + (BlockRows * StripColumns));
        Span<TLanes> edge = scratch.Span[..rows.Count], features = scratch.Span.Slice(rows.Count, StripLength);
        Span<TLanes> costs = scratch.Span[(rows.Count + StripLength)..], totals = stackalloc TLanes[StripColumns];
        edge.Fill(Unreachable);
        distances.Fill(double.PositiveInfinity);

        ReadOnlySpan<TLanes> noWalls = stackalloc TLanes[StripColumns];
        TLanes limits = Limits(rows.Count, cutoff);

        // The rows of the left edge that some lane can still reach, and the next lane to finish.
        (int first, int end, int lane) = (0, 0, 0);
        for (int strip = 0; strip < Strips; strip++)
        {
            Strip<TLanes>.Load(_features, strip, features);
            totals.Fill(Unreachable);
            TLanes corner = strip == 0 ? default : Unreachable;
            int row = first;
            while (row < rows.Count && (row <= end || TLanes.AnyAtMost(Least(totals), limits)))
            {
                Span<TLanes> block = edge.Slice(row, Math.Min(BlockRows, rows.Count - row));
                TLanes nextCorner = block[^1];
                Strip<TLanes>.LocalCosts(rows.Values.Slice(row * rows.Dimension, block.Length * rows.Dimension), features, costs);
                Strip<TLanes>.Descend(costs, noWalls, corner, block, totals);
                (corner, row) = (nextCorner, row + block.Length);
            }

            for (; lane < Summaries.Length && (Summaries[lane].Width - 1) / StripColumns == strip; lane++)
            {
                int width = Summaries[lane].Width;
                float total = Strip<TLanes>.Lane(ref totals[(width - 1) % StripColumns], lane);
                distances[lane] = Warp.Normalised(total, rows.Count + width);
            }

            (first, end) = Trim(edge, first, row, limits);
            if (first == end)
            {
                return;
            }
        }
    }

    /// <summary>Narrows a range of rows to those between the first and the last that are within some lane's limit.</summary>
    private static (int First, int End) Trim(ReadOnlySpan<TLanes> edge, int first, int end, TLanes limits)
    {
        while (first < end && !TLanes.AnyAtMost(edge[first], limits))
        {
            first++;
        }

        while (first < end && !TLanes.AnyAtMost(edge[end - 1], limits))
        {
            end--;
        }

        return (first, end);
    }

    /// <summary>For each lane a total past which the distance is beyond the cutoff. Spare lanes start past it.</summary>
    private TLanes Limits(int rows, double cutoff)
    {
        TLanes limits = TLanes.Broadcast(-1);
        for (int lane = 0; lane < Summaries.Length; lane++)
        {
            Strip<TLanes>.Lane(ref limits, lane) = MathF.BitIncrement((float)(cutoff * (rows + Summaries[lane].Width) / 2));
        }

        return limits;
    }

    private static TLanes Least(Span<TLanes> totals) =>
        TLanes.Min(TLanes.Min(totals[0], totals[1]), TLanes.Min(totals[2], totals[3]));
}
