using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using Akin.Learning;

namespace Akin.Spotting;

/// <summary>A place where a word may end.</summary>
/// <param name="Page">The page's position in the index.</param>
/// <param name="Pair">The pair of frames in its sketch.</param>
/// <param name="Cost">The sieve's rough cost.</param>
internal readonly record struct Lead(int Page, int Pair, float Cost);

/// <summary>
/// The cheap first pass: the pattern at half its resolution against pages' sketches. Every cost is looked up in a
/// table of the page's typical frames by the pattern's rows, so a page takes some tens of microseconds. For one thread.
/// </summary>
internal sealed class Sieve
{
    // As in the exact scoring of an example, for rows that stand for two frames each.
    private const float WarpCost = 0.1f;
    private const float EdgeCost = 1f;
    private const float StyleShare = 0.7f;

    // Smaller than the row's share, since a word has too few frames to show all of its style.
    private const float FrameStyleShare = 0.3f;

    // What a row that stands for an untaught letter costs anywhere.
    private const float UnknownCost = 0.15f;

    // Ends closer than so many pairs belong to one place.
    private const int SamePlace = 3;

    private readonly Centres _likenesses;
    private readonly int[] _rowOfLikeness;
    private readonly float[] _edgeCosts =
        [.. Enumerable.Range(0, WordEdges.FullRoom + 1).Select(room => EdgeCost * WordEdges.Doubt(room))];
    private readonly Matrix _typical = new(PageSketch.MostCodes, FrameFeatures.Size);
    private readonly Matrix _distances;
    private readonly Matrix _table;
    private readonly Trellis _trellis;
    private readonly PriorityQueue<Lead, float> _worstFirst = new();
    private readonly int _wanted;

    public Sieve(IPattern pattern, int wanted)
    {
        int rows = (pattern.Rows + 1) / 2;
        var likenesses = new List<(int Row, float[] Frame)>();
        for (int row = 0; row < rows; row++)
        {
            IReadOnlyList<float[]> first = pattern.Likenesses[2 * row];
            IReadOnlyList<float[]> second = pattern.Likenesses[Math.Min((2 * row) + 1, pattern.Rows - 1)];
            for (int k = 0; first.Count * second.Count > 0 && k < Math.Max(first.Count, second.Count); k++)
            {
                likenesses.Add((row, new float[FrameFeatures.Size]));
                TensorPrimitives.AddMultiply(first[k % first.Count], second[k % second.Count], 0.5f, likenesses[^1].Frame);
            }
        }

        _likenesses = new Centres(Matrix.FromRows([.. likenesses.Select(likeness => likeness.Frame)], FrameFeatures.Size));
        _rowOfLikeness = [.. likenesses.Select(likeness => likeness.Row)];
        _distances = new Matrix(PageSketch.MostCodes, likenesses.Count);
        _table = new Matrix(PageSketch.MostCodes, rows);
        _trellis = new Trellis([.. Enumerable.Repeat(WarpCost, rows)], WarpCost);
        _wanted = wanted;
    }

    /// <summary>The best places on all pages so far, in no order.</summary>
    public IEnumerable<Lead> Leads => _worstFirst.UnorderedItems.Select(item => item.Element);

    /// <summary>Lines are scanned end to end, since their blank margins keep a word from running on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Scan(int page, PageSketch sketch)
    {
        FillTable(sketch);
        _trellis.Restart();
        var lead = new Lead(page, 0, float.PositiveInfinity);
        float limit = Limit();
        for (int pair = 0; pair < sketch.Codes.Length; pair++)
        {
            WordEdges edges = sketch.Edges[2 * pair].Join(sketch.Edges[(2 * pair) + 1]);
            float cost = _trellis.Advance(_table.Vectors(sketch.Codes[pair]), _edgeCosts[edges.Before]) + _edgeCosts[edges.After];
            if (cost < limit && pair - lead.Pair > SamePlace)
            {
                limit = Offer(lead);
                lead = new Lead(page, pair, cost);
            }
            else if (cost < limit && cost < lead.Cost)
            {
                lead = new Lead(page, pair, cost);
            }
        }

        Offer(lead);
    }

    private float Limit() => _worstFirst.Count < _wanted ? float.PositiveInfinity : _worstFirst.Peek().Cost;

    private float Offer(Lead lead)
    {
        if (lead.Cost < Limit())
        {
            _worstFirst.Enqueue(lead, -lead.Cost);
            if (_worstFirst.Count > _wanted)
            {
                _worstFirst.Dequeue();
            }
        }

        return Limit();
    }

    /// <summary>As with the exact costs, the part of a distance that no frame of the page escapes is put down to style.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FillTable(PageSketch sketch)
    {
        int codes = sketch.Unpack(_typical);
        _likenesses.SquaredDistances(_typical, _distances);
        Span<float> styles = new float[_rowOfLikeness.Length];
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
            for (int k = 0, previous = -1; k < distances.Length; previous = _rowOfLikeness[k++])
            {
                float cost = distances[k] - (StyleShare * styles[k]) - frameStyle;
                costs[_rowOfLikeness[k]] = _rowOfLikeness[k] == previous ? float.MinNative(cost, costs[previous]) : cost;
            }
        }
    }
}
