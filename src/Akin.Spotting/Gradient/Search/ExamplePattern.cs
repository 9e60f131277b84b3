using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using Akin.Imaging;
using Akin.Learning;

namespace Akin.Spotting.Gradient;

/// <summary>A word as it is printed somewhere, to be compared with other places frame by frame.</summary>
/// <remarks>
/// Plain distances favour a wrong word in the same type over the right one in italic or worn type. So a cost is normalised
/// locally: from the distance of two frames, a share of each one's least distance to the other's surroundings is subtracted.
/// </remarks>
internal sealed class ExamplePattern : IPattern
{
    // The share of each side's best distance that is subtracted.
    private const float StyleShare = 0.55f;

    // In frames: the surroundings of the example, and of a frame in a line, which are whole blocks around its own.
    private const int ExampleSurroundings = 48;
    private const int Block = 16;
    private const int Blocks = 2;

    // The error of baseline detection, in rows. The example is also tried shifted up and down by this much.
    private const float Shift = 1.5f;
    private const float ShiftCost = 0.02f;

    // In squared distances between frames, which lie between 0 and 2.
    private static readonly PatternScoring FiveLetterScoring =
        new(WarpCost: 0.1f, EdgeCost: 2, EdgeWeight: 0.1f, WorstShare: 0.5f, Threshold: 0.1f);

    private readonly LineSpan _example;
    private readonly Centres[] _shifts;
    private readonly Centres _surroundings;

    /// <param name="example">The word.</param>
    /// <param name="setting">Text in the same style, if not the example's own line.</param>
    public ExamplePattern(LineSpan example, LineSpan? setting = null)
    {
        _example = example;
        LineSpan near = example.Widen(2);
        GreyImage word = near.Picture();
        Matrix Shifted(float rows) => FrameFeatures.Of(
            Resampling.Warp(word, Matrix3x2.CreateTranslation(0, rows), word.Width, word.Height),
            example.From - near.From,
            example.To - near.From);
        Matrix frames = example.Frames();
        _shifts = [new(frames), new(Shifted(Shift)), new(Shifted(-Shift))];
        _surroundings = new Centres((setting ?? example).Widen(ExampleSurroundings).Frames());
        Prototypes = [.. Enumerable.Range(0, Rows).Select(row => new[] { frames[row].ToArray() })];
        Scoring = FiveLetterScoring.ForRows(Rows);
    }

    public int Rows => _shifts[0].Count;

    public PatternScoring Scoring { get; }

    public int Context => (Blocks + 1) * Block;

    public IReadOnlyList<float[]>[] Prototypes { get; }

    /// <summary>Whether a span is the example itself.</summary>
    public bool IsAt(LineSpan span) =>
        span.Line.Placement.ToScan == _example.Line.Placement.ToScan
            && span.From < _example.To && span.To > _example.From;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Matrix Costs(Matrix frames, int offset, int from, int to)
    {
        Matrix plain = _shifts[0].SquaredDistances(frames);
        Matrix priced = frames.Slice(from - offset, to - offset);
        Matrix costs = plain.Slice(from - offset, to - offset);
        foreach (Centres shifted in _shifts.AsSpan(1))
        {
            Span<float> other = shifted.SquaredDistances(priced).Values;
            TensorPrimitives.Add(other, ShiftCost, other);
            TensorPrimitives.Min(costs.Values, other, costs.Values);
        }

        Matrix toSurroundings = _surroundings.SquaredDistances(priced);
        float[] rowStyles = new float[Rows];
        for (int frame = from; frame < to; frame++)
        {
            if (frame == from || frame % Block == 0)
            {
                Array.Fill(rowStyles, float.MaxValue);
                int first = ((frame / Block) - Blocks) * Block;
                int end = Math.Min(first + (((2 * Blocks) + 1) * Block) - offset, plain.Rows);
                for (int near = Math.Max(first - offset, 0); near < end; near++)
                {
                    TensorPrimitives.Min(rowStyles, plain[near], rowStyles);
                }
            }

            float frameStyle = TensorPrimitives.Min<float>(toSurroundings[frame - from]);
            Span<float> row = costs[frame - from];
            for (int i = 0; i < row.Length; i++)
            {
                row[i] -= StyleShare * (rowStyles[i] + frameStyle);
            }
        }

        return costs;
    }
}
