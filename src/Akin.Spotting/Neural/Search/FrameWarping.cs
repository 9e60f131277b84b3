using System.Runtime.CompilerServices;
using Akin.Learning;

namespace Akin.Spotting.Neural;

/// <summary>A frame of an example, the frame of a line that it is paired with, and one less their cosine.</summary>
internal readonly record struct FramePair(int Example, int Line, float Cost);

/// <summary>
/// Subsequence dynamic time warping of an example's frames along a line's, with the symmetric steps of Sakoe and Chiba. A pair
/// of frames costs one less their cosine, so no frame of either is skipped for free.
/// </summary>
internal sealed class FrameWarping
{
    /// <summary>For pairing a frame with a second one.</summary>
    public const float WarpCost = 0.1f;

    private readonly Matrix _cosines;
    private readonly float[] _startCosts;

    /// <param name="cosines">A row for each frame of the line, and a column for each of the example.</param>
    /// <param name="startCosts">For each frame of the line, the cost of a word that starts there.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public FrameWarping(Matrix cosines, float[] startCosts)
    {
        (_cosines, _startCosts, Totals, Starts) = (cosines, startCosts, new float[cosines.Rows], new int[cosines.Rows]);
        Span<float> totals = new float[cosines.Columns];
        Span<int> starts = new int[cosines.Columns];
        totals.Fill(float.PositiveInfinity);
        for (int frame = 0; frame < cosines.Rows; frame++)
        {
            Advance(frame, totals, starts);
            (Totals[frame], Starts[frame]) = (totals[^1], starts[^1]);
        }
    }

    /// <summary>For each frame of the line, the least cost of a path that ends there.</summary>
    public float[] Totals { get; }

    /// <summary>Where that path starts.</summary>
    public int[] Starts { get; }

    /// <summary>The pairs on the path that ends at a frame, from its start.</summary>
    public List<FramePair> Trace(int end)
    {
        (int start, int rows) = (Starts[end], _cosines.Columns);
        float[][] table = new float[end - start + 1][];
        float[] totals = [.. Enumerable.Repeat(float.PositiveInfinity, rows)];
        for (int frame = start; frame <= end; frame++)
        {
            Advance(frame, totals, new int[rows], mayStart: frame == start);
            table[frame - start] = [.. totals];
        }

        var path = new List<FramePair>();
        for ((int row, int frame) = (rows - 1, end); row >= 0;)
        {
            float cost = 1 - _cosines[frame][row];
            float Total(int back, int up) =>
                frame - back < start || row < up ? float.PositiveInfinity : table[frame - back - start][row - up];
            path.Add(new(row, frame, cost));
            (float diagonal, float left, float above) = (Total(1, 1) + cost, Total(1, 0) + WarpCost, Total(0, 1) + WarpCost);
            (row, frame) = diagonal <= Math.Min(left, above) ? (row - 1, frame - 1)
                : left <= above ? (row, frame - 1)
                : (row - 1, frame);
        }

        path.Reverse();
        return path;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Advance(int frame, Span<float> totals, Span<int> starts, bool mayStart = true)
    {
        ReadOnlySpan<float> cosines = _cosines[frame];
        (float diagonal, int diagonalStart) = (mayStart ? _startCosts[frame] : float.PositiveInfinity, frame);
        (float above, int aboveStart, float warp) = (float.PositiveInfinity, frame, WarpCost);
        for (int row = 0; row < totals.Length; row++)
        {
            (float cost, float left, int leftStart) = (1 - cosines[row], totals[row], starts[row]);
            float best = float.MinNative(diagonal + cost, left + warp);
            int start = diagonal + cost <= left + warp ? diagonalStart : leftStart;
            aboveStart = best <= above + warp ? start : aboveStart;
            above = float.MinNative(best, above + warp) + cost;
            (totals[row], starts[row], diagonal, diagonalStart) = (above, aboveStart, left, leftStart);
        }
    }
}
