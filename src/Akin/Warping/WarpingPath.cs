namespace Akin;

/// <summary>Finds a cheapest path of time warping between two sequences, neither of them empty.</summary>
/// <remarks>
/// Of the m rows, one in every √m is kept, and those between are computed again on the way back. That takes twice the
/// time of the distance, and memory for 2√m rows.
/// </remarks>
internal sealed class WarpingPath(VectorSequence source, VectorSequence target)
{
    private readonly int _blockRows = (int)Math.Ceiling(Math.Sqrt(source.Count));

    public Alignment Trace()
    {
        // Row 0 and column 0 are the border before the first vectors.
        float[][] block = [.. Enumerable.Range(0, _blockRows + 1).Select(_ => new float[target.Count + 1])];
        var tops = new Stack<float[]>([[0, .. Enumerable.Repeat(float.PositiveInfinity, target.Count)]]);
        for (int top = 0; top + _blockRows < source.Count; top += _blockRows)
        {
            Fill(block, top, tops.Peek());
            tops.Push([.. block[^1]]);
        }

        var steps = new List<EditStep>();
        float? total = null;
        for (int i = source.Count, j = target.Count; tops.TryPop(out float[]? topRow);)
        {
            int top = tops.Count * _blockRows;
            Fill(block, top, topRow);
            total ??= block[i - top][j];
            while (i > top)
            {
                EditStep step = StepInto(i, j, block[i - top - 1], block[i - top]);
                steps.Add(step);
                i -= step.Operation == EditOperation.Expansion ? 0 : 1;
                j -= step.Operation == EditOperation.Compression ? 0 : 1;
            }
        }

        steps.Reverse();
        return new Alignment(Warp.Normalised(total!.Value, source.Count + target.Count), steps);
    }

    private void Fill(float[][] block, int top, float[] topRow)
    {
        topRow.CopyTo(block[0], 0);
        for (int k = 1; k <= Math.Min(_blockRows, source.Count - top); k++)
        {
            (float[] above, float[] row) = (block[k - 1], block[k]);
            ReadOnlySpan<float> vector = source[top + k - 1];
            row[0] = float.PositiveInfinity;
            for (int j = 1; j < row.Length; j++)
            {
                float least = float.MinNative(float.MinNative(above[j - 1], above[j]), row[j - 1]);
                row[j] = least + Warp.LocalCost(vector, target[j - 1]);
            }
        }
    }

    private EditStep StepInto(int i, int j, float[] above, float[] row)
    {
        float cost = Warp.LocalCost(source[i - 1], target[j - 1]);
        EditOperation pairing = cost == 0 ? EditOperation.Match : EditOperation.Substitution;
        EditOperation stretching = above[j] <= row[j - 1] ? EditOperation.Compression : EditOperation.Expansion;
        EditOperation operation = above[j - 1] <= Math.Min(above[j], row[j - 1]) ? pairing : stretching;
        return new EditStep(operation, i - 1, j - 1, Warp.Normalised(cost, source.Count + target.Count));
    }
}
