namespace Akin;

/// <summary>An edit distance between equally long sequences of vectors, open or closed, as a mean over their length.</summary>
/// <remarks>
/// D(i, j) is the least of D(i-1, j-1) + |a_i - b_j|, D(i-1, j) + gap and D(i, j-1) + gap, where |i - j| is within the
/// band. For closed sequences the result is the least over rotations of the target.
/// </remarks>
/// <param name="Gap">The cost of an insertion or a deletion. A whole number keeps the distance of equal sequences at 0.</param>
/// <param name="Band">How many positions a path may stray from the diagonal, at least 1.</param>
/// <param name="RotationStep">The positions between two rotations that are tried, or 0 for open sequences.</param>
internal sealed record BandedDistance(int Gap, int Band, int RotationStep = 0)
{
    public int Rotations(int length) => RotationStep == 0 ? 1 : ((length - 1) / RotationStep) + 1;

    public BandedReferences Prepare(IReadOnlyList<ByteVectors> references) => new(this, references, Lanes.Widest);

    /// <summary>The steps behind the distance. Their costs are shares of it.</summary>
    public Alignment Align(ByteVectors source, ByteVectors target)
    {
        int length = source.Count;
        double[,] costs = new double[length, length];
        for (int i = 0; i < length; i++)
        {
            for (int j = 0; j < length; j++)
            {
                costs[i, j] = Substitution(source[i], target[j]) / length;
            }
        }

        (int rotation, double[,] totals) = Enumerable.Range(0, Rotations(length))
            .Select(turn => (Rotation: turn * RotationStep, Totals: Fill(costs, turn * RotationStep)))
            .MinBy(each => each.Totals[length, length]);
        return new Alignment(totals[length, length], Trace(costs, totals, rotation), rotation);
    }

    private static double Substitution(ReadOnlySpan<byte> a, ReadOnlySpan<byte> b)
    {
        int squares = 0;
        for (int k = 0; k < a.Length; k++)
        {
            squares += (a[k] - b[k]) * (a[k] - b[k]);
        }

        return Math.Sqrt(squares);
    }

    private double[,] Fill(double[,] costs, int rotation)
    {
        int length = costs.GetLength(0);
        double gap = (double)Gap / length;
        double[,] totals = new double[length + 1, length + 1];
        for (int i = 0; i <= length; i++)
        {
            for (int j = 0; j <= length; j++)
            {
                totals[i, j] = Math.Abs(i - j) > Band ? double.PositiveInfinity
                    : i == 0 || j == 0 ? (i + j) * gap
                    : Math.Min(
                        totals[i - 1, j - 1] + costs[i - 1, (j - 1 + rotation) % length],
                        Math.Min(totals[i - 1, j], totals[i, j - 1]) + gap);
            }
        }

        return totals;
    }

    private EditStep[] Trace(double[,] costs, double[,] totals, int rotation)
    {
        int length = costs.GetLength(0);
        double gap = (double)Gap / length;
        int Position(int column) => RotationStep == 0 ? column : (column + rotation) % length;

        var steps = new Stack<EditStep>();
        for (int i = length, j = length; i + j > 0;)
        {
            if (i > 0 && j > 0 && costs[i - 1, Position(j - 1)] is double cost && totals[i, j] == totals[i - 1, j - 1] + cost)
            {
                steps.Push(new EditStep(cost == 0 ? EditOperation.Match : EditOperation.Substitution, --i, Position(--j), cost));
            }
            else
            {
                steps.Push(j == 0 || (i > 0 && totals[i - 1, j] <= totals[i, j - 1])
                    ? new EditStep(EditOperation.Deletion, --i, Position(j), gap)
                    : new EditStep(EditOperation.Insertion, i, Position(--j), gap));
            }
        }

        return [.. steps];
    }
}
