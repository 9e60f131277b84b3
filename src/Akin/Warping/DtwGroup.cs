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

    public DtwGroup(Word[] words)
        : base(words) => _features = Strip<TLanes>.Pack(words, Strips);

    public override void Measure(Word query, double cutoff, Span<double> distances)
    {
        VectorSequence rows = query.Characters[0];
        using var scratch = new Scratch<TLanes>(rows.Count);
        Span<TLanes> edge = scratch.Span, totals = stackalloc TLanes[StripColumns];
        edge.Fill(TLanes.Broadcast(float.PositiveInfinity));
        distances.Fill(double.PositiveInfinity);

        TLanes limits = Limits(rows.Count, cutoff);
        (int first, int end, int lane) = (0, 0, 0);
        for (int strip = 0; strip < Strips; strip++)
        {
            int reached = Descend(rows, strip, first..end, limits, edge, totals);
            for (; lane < Outlines.Length && (Outlines[lane].Width - 1) / StripColumns == strip; lane++)
            {
                int width = Outlines[lane].Width;
                distances[lane] = Warp.Normalised(Strip<TLanes>.Lane(ref totals[(width - 1) % StripColumns], lane), rows.Count + width);
            }

            (first, end) = Trim(edge, first, reached, limits);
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

    /// <summary>For each lane a total past which the distance is surely beyond the cutoff. Spare lanes are past it at once.</summary>
    private TLanes Limits(int rows, double cutoff)
    {
        TLanes limits = TLanes.Broadcast(-1);
        for (int lane = 0; lane < Outlines.Length; lane++)
        {
            Strip<TLanes>.Lane(ref limits, lane) = MathF.BitIncrement((float)(cutoff * (rows + Outlines[lane].Width) / 2));
        }

        return limits;
    }

    /// <summary>Fills a strip from the live rows of its left edge on, until all its totals pass the limits. Gives the next row.</summary>
    private int Descend(VectorSequence rows, int strip, Range live, TLanes limits, Span<TLanes> edge, Span<TLanes> totals)
    {
        Span<TLanes> costs = stackalloc TLanes[BlockRows * StripColumns], noWalls = stackalloc TLanes[StripColumns];
        ReadOnlySpan<TLanes> features = _features.AsSpan(strip * StripLength, StripLength);
        TLanes corner = TLanes.Broadcast(strip == 0 ? 0 : float.PositiveInfinity);
        totals.Fill(TLanes.Broadcast(float.PositiveInfinity));
        int row = live.Start.Value;
        do
        {
            Span<TLanes> block = edge.Slice(row, Math.Min(BlockRows, rows.Count - row));
            TLanes nextCorner = block[^1];
            Strip<TLanes>.LocalCosts(rows.Values.Slice(row * rows.Dimension, block.Length * rows.Dimension), features, costs);
            Strip<TLanes>.Descend(costs, noWalls, corner, block, totals);
            (corner, row) = (nextCorner, row + block.Length);
        }
        while (row < rows.Count && (row <= live.End.Value || TLanes.AnyAtMost(Least(totals), limits)));

        return row;
    }

    private static TLanes Least(Span<TLanes> totals) => TLanes.Min(TLanes.Min(totals[0], totals[1]), TLanes.Min(totals[2], totals[3]));
}
