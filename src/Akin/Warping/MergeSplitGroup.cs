using System.Runtime.CompilerServices;

namespace Akin;

/// <summary>Warps every character of a query against every character of the references, and feeds their word tables.</summary>
/// <remarks>
/// The lanes run along their words in step, and barriers start a new warp wherever a lane starts a character. One table
/// starts anew at even characters and one at odd characters, so that each holds first a character's plain warp and
/// then, running on, its warp joined to the next: a split. A third table carries the plain warps on down the query's
/// next character: a merge. So each local cost is computed once and serves all the warps that cross it.
/// </remarks>
internal sealed class MergeSplitGroup<TLanes> : WarpingGroup
    where TLanes : unmanaged, ILanes<TLanes, float>
{
    private readonly bool _merges;
    private readonly TLanes[] _features;

    // For each column, all ones in the lanes where it belongs to an odd character.
    private readonly TLanes[] _isOdd;

    public MergeSplitGroup(ColumnWord[] words, bool merges)
        : base(words)
    {
        _merges = merges;
        _features = Strip<TLanes>.Pack(words, Strips);
        _isOdd = new TLanes[Strips * StripColumns];
        for (int lane = 0; lane < words.Length; lane++)
        {
            for (int character = 0, column = 0; character < Summaries[lane].Length; character++)
            {
                foreach (ref TLanes mask in _isOdd.AsSpan(column, Summaries[lane].Widths[character]))
                {
                    Strip<TLanes>.Lane(ref mask, lane) = BitConverter.Int32BitsToSingle(-(character % 2));
                    column++;
                }
            }
        }
    }

    public override void Measure(ColumnWord query, double cutoff, Span<double> distances)
    {
        WordTable[] tables = Array.ConvertAll(Summaries, target => new WordTable(query.Summary, target, _merges, cutoff));
        Fill(query, tables);
        for (int lane = 0; lane < tables.Length; lane++)
        {
            distances[lane] = tables[lane].Distance;
        }
    }

    /// <summary>Advances each lane's table until it is complete or beyond its cutoff.</summary>
    public void Fill(ColumnWord query, WordTable[] tables)
    {
        using var edges = new Scratch<TLanes>(3 * query.Summary.Width);
        using var features = new Scratch<TLanes>(StripLength);
        using var costs = new Scratch<TLanes>(query.Summary.Widths.Max() * StripColumns);
        using var bottoms = new Scratch<Bottom>(query.Summary.Length);
        using var warps = new Scratch<Warps>(query.Summary.Length);
        edges.Span.Clear();
        bottoms.Span.Clear();
        for (int strip = 0; Array.Exists(tables, table => table.IsOpen); strip++)
        {
            Strip<TLanes>.Load(_features, strip, features.Span);
            Descend(query, strip, features.Span, costs.Span, edges.Span, bottoms.Span);
            for (int lane = 0; lane < tables.Length; lane++)
            {
                while (tables[lane].IsOpen && tables[lane].LastColumn - (strip * StripColumns) is < StripColumns and int column)
                {
                    for (int i = 0; i < warps.Span.Length; i++)
                    {
                        warps.Span[i] = bottoms.Span[i].At(column, lane);
                    }

                    tables[lane].Advance(warps.Span);
                }
            }
        }
    }

    /// <summary>Warps one character of the query, from a new start in each lane and column that has a barrier.</summary>
    private static void Start(ReadOnlySpan<TLanes> costs, ReadOnlySpan<TLanes> barriers, Span<TLanes> edge, Span<TLanes> totals)
    {
        TLanes corner = edge[0];
        for (int k = 0; k < StripColumns; k++)
        {
            edge[0] = totals[k] = (edge[0] & TLanes.Equal(barriers[k], default)) + costs[k];
        }

        Strip<TLanes>.Descend(costs[StripColumns..], barriers, corner, edge[1..], totals);
    }

    private void Descend(
        ColumnWord query, int strip, Span<TLanes> features, Span<TLanes> costs, Span<TLanes> edges, Span<Bottom> bottoms)
    {
        ReadOnlySpan<TLanes> isOdd = _isOdd.AsSpan(strip * StripColumns, StripColumns);
        (Row evenWalls, Row oddWalls, Row barriers) = Barriers(strip);
        TLanes corner = default;
        for (int i = 0; i < bottoms.Length; i++)
        {
            int rows = query.Summary.Widths[i];
            Span<TLanes> evenEdge = edges[..rows], oddEdge = edges.Slice(rows, rows), mergeEdge = edges.Slice(2 * rows, rows);
            edges = edges[(3 * rows)..];
            ref Bottom bottom = ref bottoms[i];
            Strip<TLanes>.LocalCosts(query.Characters[i].Values, features, costs);
            if (!_merges)
            {
                Start(costs, barriers, evenEdge, bottom.Plain);
                continue;
            }

            if (i > 0)
            {
                bottom.Merge = bottoms[i - 1].Plain;
                Strip<TLanes>.Descend(costs, barriers, corner, mergeEdge, bottom.Merge);
            }

            corner = bottom.Plain[^1];
            Start(costs, evenWalls, evenEdge, bottom.Plain);
            Start(costs, oddWalls, oddEdge, bottom.Split);

            // In an odd character the two tables trade roles.
            for (int k = 0; k < StripColumns; k++)
            {
                TLanes swap = (bottom.Plain[k] ^ bottom.Split[k]) & isOdd[k];
                bottom.Plain[k] ^= swap;
                bottom.Split[k] ^= swap;
            }
        }
    }

    /// <summary>The barriers before even characters, before odd ones, and before all.</summary>
    private (Row Even, Row Odd, Row All) Barriers(int strip)
    {
        (Row Even, Row Odd, Row All) barriers = default;
        TLanes barrier = TLanes.Broadcast(float.PositiveInfinity);
        for (int k = 0, column = strip * StripColumns; k < StripColumns; k++, column++)
        {
            TLanes wasOdd = column == 0 ? ~default(TLanes) : _isOdd[column - 1];
            barriers.All[k] = barrier & (wasOdd ^ _isOdd[column]);
            barriers.Even[k] = barriers.All[k] & wasOdd;
            barriers.Odd[k] = barriers.All[k] & _isOdd[column];
        }

        return barriers;
    }

    [InlineArray(StripColumns)]
    private struct Row
    {
        private TLanes _first;
    }

    /// <summary>A strip's totals in the last row of one character of the query.</summary>
    private struct Bottom
    {
        public Row Plain;
        public Row Merge;
        public Row Split;

        public Warps At(int column, int lane) => new(
            Strip<TLanes>.Lane(ref Plain[column], lane),
            Strip<TLanes>.Lane(ref Merge[column], lane),
            Strip<TLanes>.Lane(ref Split[column], lane));
    }
}
