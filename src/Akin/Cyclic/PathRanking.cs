using System.Globalization;

namespace Akin;

/// <summary>
/// Enumerates the paths of the Bunke-Bühler graph, cheapest first, until one spans exactly a rotation (Jiménez, Marzal,
/// Palazón and Peris, <i>Computing the Cyclic Edit Distance for Pattern Classification by Ranking Edit Paths</i>).
/// </summary>
/// <remarks>
/// Of the paths to a node that share a start, only the cheapest is ranked. The paper's first pruning rule, on lengths,
/// serves every algorithm and stands in <see cref="CyclicDistance"/>; the other two are marked here.
/// </remarks>
internal sealed class PathRanking
{
    // Together they keep the memory to a gigabyte or two.
    private const long LargestLengthProduct = 8_000_000;
    private const long MostPaths = 64_000_000;

    // Diagonal, deletion and insertion.
    private const int Edges = 3;

    private readonly EditGraph _doubled;
    private readonly int _width;

    // The cheapest path to each node, row by row from column 1, and the further paths of the few nodes that need them.
    private readonly long[] _weights;
    private readonly int[] _starts;
    private readonly Stack<int> _waiting = [];
    private Ranks?[] _ranks = [];
    private long _paths;

    private PathRanking(EditGraph doubled)
    {
        (_doubled, _width) = (doubled, doubled.Columns);
        _weights = GC.AllocateUninitializedArray<long>((doubled.Rows + 1) * _width);
        _starts = GC.AllocateUninitializedArray<int>(_weights.Length);
    }

    public static Rotation BestRotation(EditGraph graph, long limit)
    {
        if ((long)graph.Rows * graph.Columns > LargestLengthProduct)
        {
            throw TooLarge(
                $"lengths whose product is at most {LargestLengthProduct:N0}, not {graph.Rows:N0} and {graph.Columns:N0}");
        }

        var ranking = new PathRanking(graph.Doubled());
        return ranking.FindCheapestPaths(limit) ? ranking.RankWholePaths(limit) : Rotation.None;
    }

    private static ArgumentException TooLarge(FormattableString limit) => new(
        $"Path ranking takes {limit.ToString(CultureInfo.InvariantCulture)}. The algorithms auto and maes have no such limit.");

    private bool FindCheapestPaths(long limit)
    {
        var origins = new PathOrigins(1, _width);
        RowWeights weights = BunkeBuehler.Begin(_doubled, _weights);
        for (int row = 0; row <= _doubled.Rows; row++)
        {
            if (row > 0)
            {
                RowWeights above = weights;
                weights = new RowWeights(_weights.AsSpan(row * _width, _width), 1);
                if (_doubled.Relax(row, above, weights) > limit)
                {
                    return false; // Rule 2: every path crosses this row.
                }

                origins.Descend(_doubled, row, above, weights);
            }

            for (int column = 1; column <= _width; column++)
            {
                _starts[(row * _width) + column - 1] = Math.Min(origins[column], _width / 2);
            }
        }

        return true;
    }

    private Rotation RankWholePaths(long limit)
    {
        int length = _width / 2;
        var candidates = new PriorityQueue<(int Node, int Rank), long>(
            Enumerable.Range(_weights.Length - length, length).Select(node => ((node, 0), _weights[node])));

        // Rule 3: later paths weigh no less.
        while (candidates.TryDequeue(out (int Node, int Rank) end, out long weight) && weight <= limit)
        {
            int start = Known(end.Node, end.Rank)!.Value.Start;
            if ((end.Node % _width) + 1 - start == length)
            {
                return new Rotation(start % length, weight);
            }

            RankNextPath(end.Node);
            if (Known(end.Node, end.Rank + 1) is { } next)
            {
                candidates.Enqueue((end.Node, end.Rank + 1), next.Weight);
            }
        }

        return Rotation.None;
    }

    /// <summary>The paper's NextPath. It recurses as deep as a path is long, so the stack is explicit.</summary>
    private void RankNextPath(int wanted)
    {
        _ranks = _ranks.Length > 0 ? _ranks : new Ranks?[_weights.Length];
        _waiting.Push(wanted);
        while (_waiting.TryPeek(out int node))
        {
            Ranks ranks = _ranks[node] ??= new Ranks(new RankedPath(_weights[node], _starts[node]));
            if (TakeCheapestCandidate(node, ranks, out RankedPath? candidate) is int predecessor)
            {
                _waiting.Push(predecessor);
            }
            else if (candidate is not { } path)
            {
                ranks.Exhausted = true;
                _waiting.Pop();
            }
            else if (ranks.TryAdd(path))
            {
                _waiting.Pop();
                if (++_paths > MostPaths)
                {
                    throw TooLarge($"at most {MostPaths:N0} partial paths, and this pair needs more");
                }
            }
        }
    }

    /// <summary>
    /// Takes the cheapest unused path over any incoming edge, or names a predecessor that must rank one more first.
    /// </summary>
    private int? TakeCheapestCandidate(int node, Ranks ranks, out RankedPath? cheapest)
    {
        cheapest = null;
        int taken = 0;
        for (int edge = 0; edge < Edges; edge++)
        {
            if (Incoming(node, edge) is not (int predecessor, long weight))
            {
                continue;
            }

            if (Known(predecessor, ranks.Used[edge]) is { } path)
            {
                if (cheapest is null || path.Weight + weight < cheapest.Value.Weight)
                {
                    (cheapest, taken) = (path with { Weight = path.Weight + weight }, edge);
                }
            }
            else if (_ranks[predecessor]?.Exhausted != true)
            {
                return predecessor;
            }
        }

        ranks.Used[taken] += cheapest is null ? 0 : 1;
        return null;
    }

    private (int Node, long Weight)? Incoming(int node, int edge)
    {
        // The offset in the row is the column less 1, and so the index of the target symbol just passed.
        (int row, int offset) = int.DivRem(node, _width);
        return edge switch
        {
            0 when row > 0 && offset > 0 => (node - _width - 1, _doubled.Substitution(row - 1, offset)),
            1 when row > 0 => (node - _width, _doubled.Deletion(row - 1)),
            2 when offset > 0 => (node - 1, _doubled.Insertion(offset)),
            _ => null,
        };
    }

    private RankedPath? Known(int node, int rank)
    {
        if (rank == 0)
        {
            return new RankedPath(_weights[node], _starts[node]);
        }

        return _ranks[node]?.Path(rank);
    }

    private readonly record struct RankedPath(long Weight, int Start);

    /// <summary>The paths to one node that are ranked so far.</summary>
    private sealed class Ranks(RankedPath cheapest)
    {
        private readonly List<long> _weights = [cheapest.Weight];
        private readonly List<int> _starts = [cheapest.Start];

        /// <summary>How many of each predecessor's paths have been candidates.</summary>
        public int[] Used { get; } = new int[Edges];

        public bool Exhausted { get; set; }

        public RankedPath? Path(int rank) => rank < _starts.Count ? new RankedPath(_weights[rank], _starts[rank]) : null;

        /// <summary>Ranks the path next, unless one from its start is ranked already.</summary>
        public bool TryAdd(RankedPath path)
        {
            if (_starts.Contains(path.Start))
            {
                return false;
            }

            _weights.Add(path.Weight);
            _starts.Add(path.Start);
            return true;
        }
    }
}
