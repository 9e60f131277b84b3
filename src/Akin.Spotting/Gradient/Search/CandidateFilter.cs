using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using Akin.Learning;

namespace Akin.Spotting.Gradient;

/// <summary>A place where a word may end.</summary>
/// <param name="Page">The page's position in the index.</param>
/// <param name="Pair">The pair of frames among its quantised frames.</param>
/// <param name="Cost">The prefilter's rough cost.</param>
internal readonly record struct Candidate(int Page, int Pair, float Cost);

/// <summary>
/// The prefilter: warps the pattern, at half its resolution, along pages' quantised frames. Every cost is looked up in a
/// table of the page's codewords by the pattern's rows, so a page takes some tens of microseconds. For one thread.
/// </summary>
internal sealed class CandidateFilter
{
    // As in the exact scoring of an example, for rows that stand for two frames each.
    private const float WarpCost = 0.1f;
    private const float EdgeCost = 1f;
    private const float StyleShare = 0.7f;

    // The share of a frame's least distance that is subtracted. Less than a row's, as a short word estimates it poorly.
    private const float FrameStyleShare = 0.3f;

    // The constant cost of a row of an untaught letter.
    private const float UnknownCost = 0.15f;

    // Non-maximum suppression: ends closer than this many pairs are one candidate.
    private const int SamePlace = 3;

    private readonly Centres _prototypes;
    private readonly int[] _rowOfPrototype;
    private readonly float[] _edgeCosts =
        [.. Enumerable.Range(0, WordEdges.FullRoom + 1).Select(room => EdgeCost * WordEdges.Doubt(room))];
    private readonly Matrix _codewords = new(QuantisedFrames.MostCodes, FrameFeatures.Size);
    private readonly Matrix _distances;
    private readonly Matrix _table;
    private readonly Trellis _trellis;
    private readonly PriorityQueue<Candidate, float> _worstFirst = new();
    private readonly int _wanted;

    public CandidateFilter(IPattern pattern, int wanted)
    {
        int rows = (pattern.Rows + 1) / 2;
        var prototypes = new List<(int Row, float[] Frame)>();
        for (int row = 0; row < rows; row++)
        {
            IReadOnlyList<float[]> first = pattern.Prototypes[2 * row];
            IReadOnlyList<float[]> second = pattern.Prototypes[Math.Min((2 * row) + 1, pattern.Rows - 1)];
            for (int k = 0; first.Count * second.Count > 0 && k < Math.Max(first.Count, second.Count); k++)
            {
                prototypes.Add((row, new float[FrameFeatures.Size]));
                TensorPrimitives.AddMultiply(first[k % first.Count], second[k % second.Count], 0.5f, prototypes[^1].Frame);
            }
        }

        _prototypes = new Centres(Matrix.FromRows([.. prototypes.Select(prototype => prototype.Frame)], FrameFeatures.Size));
        _rowOfPrototype = [.. prototypes.Select(prototype => prototype.Row)];
        _distances = new Matrix(QuantisedFrames.MostCodes, prototypes.Count);
        _table = new Matrix(QuantisedFrames.MostCodes, rows);
        _trellis = new Trellis([.. Enumerable.Repeat(WarpCost, rows)], WarpCost);
        _wanted = wanted;
    }

    /// <summary>The best places on all pages so far, in no order.</summary>
    public IEnumerable<Candidate> Candidates => _worstFirst.UnorderedItems.Select(item => item.Element);

    /// <summary>A page's lines are scanned as one sequence. Their blank margins keep a match from spanning two.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Scan(int page, QuantisedFrames frames)
    {
        FillTable(frames);
        _trellis.Restart();
        var candidate = new Candidate(page, 0, float.PositiveInfinity);
        float limit = Limit();
        for (int pair = 0; pair < frames.Codes.Length; pair++)
        {
            WordEdges edges = frames.Edges[2 * pair].Join(frames.Edges[(2 * pair) + 1]);
            float cost = _trellis.Advance(_table.Vectors(frames.Codes[pair]), _edgeCosts[edges.Before]) + _edgeCosts[edges.After];
            if (cost < limit && pair - candidate.Pair > SamePlace)
            {
                limit = Offer(candidate);
                candidate = new Candidate(page, pair, cost);
            }
            else if (cost < limit && cost < candidate.Cost)
            {
                candidate = new Candidate(page, pair, cost);
            }
        }

        Offer(candidate);
    }

    private float Limit() => _worstFirst.Count < _wanted ? float.PositiveInfinity : _worstFirst.Peek().Cost;

    private float Offer(Candidate candidate)
    {
        if (candidate.Cost < Limit())
        {
            _worstFirst.Enqueue(candidate, -candidate.Cost);
            if (_worstFirst.Count > _wanted)
            {
                _worstFirst.Dequeue();
            }
        }

        return Limit();
    }

    /// <summary>
    /// Local normalisation, as in the exact costs: a share of each row's least distance on the page is subtracted.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FillTable(QuantisedFrames frames)
    {
        int codes = frames.Unpack(_codewords);
        _prototypes.SquaredDistances(_codewords, _distances);
        Span<float> styles = new float[_rowOfPrototype.Length];
        styles.Fill(float.MaxValue);
        for (int code = 0; code < codes; code++)
        {
            TensorPrimitives.Min(styles, _distances[code], styles);
        }

        _table.Values.Fill(UnknownCost);
        for (int code = 0; code < codes; code++)
        {
            Span<float> distances = _distances[code], costs = _table[code];
            float frameStyle = distances.IsEmpty ? 0 : FrameStyleShare * TensorPrimitives.Min<float>(distances);
            for (int k = 0, previous = -1; k < distances.Length; previous = _rowOfPrototype[k++])
            {
                float cost = distances[k] - (StyleShare * styles[k]) - frameStyle;
                costs[_rowOfPrototype[k]] = _rowOfPrototype[k] == previous ? float.MinNative(cost, costs[previous]) : cost;
            }
        }
    }
}
