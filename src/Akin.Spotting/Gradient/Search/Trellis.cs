using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Akin.Learning;

namespace Akin.Spotting.Gradient;

/// <summary>
/// Subsequence dynamic time warping of a pattern's rows against a line, frame by frame, with the rows in vector lanes.
/// </summary>
/// <remarks>
/// With c the cost of row i at frame t, D(t, i) is c plus the least of D(t-1, i-1), of D(t-1, i) + the row's stretch
/// cost, and of D(t-1, i-2) + c + the squeeze cost. D(t-1, -1) is the cost of starting at frame t.
/// </remarks>
internal sealed class Trellis
{
    // Two places before each column stand for rows -2 and -1.
    private const int Padding = 2;

    private readonly float[] _stretchCosts;
    private readonly float _squeezeCost;
    private readonly int _rows;
    private readonly int _stride;
    private readonly float[] _columns;
    private int _offset;

    /// <param name="stretchCosts">For each row, what staying for a further frame costs.</param>
    /// <param name="squeezeCost">The penalty for aligning two rows with one frame.</param>
    /// <param name="keptFrames">How many frames to keep for <see cref="Trace"/>.</param>
    public Trellis(ReadOnlySpan<float> stretchCosts, float squeezeCost, int keptFrames = 1)
    {
        (_rows, _squeezeCost) = (stretchCosts.Length, squeezeCost);
        _stretchCosts = new float[(_rows + Vector<float>.Count - 1) / Vector<float>.Count * Vector<float>.Count];
        stretchCosts.CopyTo(_stretchCosts);
        _stride = Padding + _stretchCosts.Length;
        _columns = new float[(keptFrames + 1) * _stride];
        Restart();
    }

    public void Restart()
    {
        _offset = 0;
        Array.Fill(_columns, float.PositiveInfinity);
    }

    /// <summary>Takes the next frame, and gives the cost of the cheapest path whose last row lies on it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public float Advance(ReadOnlySpan<Vector<float>> costs, float startCost)
    {
        ref float before = ref _columns[_offset];
        _offset = _offset + _stride < _columns.Length ? _offset + _stride : 0;
        ref float now = ref _columns[_offset + Padding];
        Unsafe.Add(ref before, Padding - 1) = startCost;
        ReadOnlySpan<Vector<float>> stretches = MemoryMarshal.Cast<float, Vector<float>>(_stretchCosts);
        var squeeze = new Vector<float>(_squeezeCost);
        for (int k = 0; k < stretches.Length; k++)
        {
            nuint row = (nuint)(k * Vector<float>.Count);
            Vector<float> cost = costs[k];
            Vector<float> squeezed = Vector.LoadUnsafe(ref before, row) + (cost + squeeze);
            Vector<float> stepped = Vector.LoadUnsafe(ref before, row + 1);
            Vector<float> stretched = Vector.LoadUnsafe(ref before, row + 2) + stretches[k];
            (cost + Vector.MinNative(Vector.MinNative(stepped, stretched), squeezed)).StoreUnsafe(ref now, row);
        }

        return Unsafe.Add(ref now, _rows - 1);
    }

    /// <summary>
    /// The cheapest path that ends at a kept frame. <paramref name="costs"/> are the ones that were advanced over.
    /// </summary>
    public RowPath Trace(Matrix costs, int lastFrame)
    {
        var path = new RowPath(new int[_rows], new float[_rows]);
        for (int frame = lastFrame, row = _rows - 1; row >= 0; frame--)
        {
            ReadOnlySpan<float> before = _columns.AsSpan((frame * _stride) + row, 3);
            float cost = costs[frame][row];
            float squeezed = before[0] + (cost + _squeezeCost);
            float stepped = before[1];
            float stretched = before[2] + _stretchCosts[row];
            path.Frames[row] = frame;
            path.Costs[row] += cost;
            if (stepped <= Math.Min(squeezed, stretched))
            {
                row--;
            }
            else if (stretched <= squeezed)
            {
                path.Costs[row] += _stretchCosts[row];
            }
            else
            {
                (path.Frames[row - 1], path.Costs[row - 1]) = (frame, cost + _squeezeCost);
                row -= 2;
            }
        }

        return path;
    }
}

/// <summary>A warping path: the alignment of a pattern with frames.</summary>
/// <param name="Frames">The first frame of each row.</param>
/// <param name="Costs">What each row costs, with its stretching or squeezing.</param>
internal sealed record RowPath(int[] Frames, float[] Costs);
