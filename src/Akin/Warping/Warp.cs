namespace Akin;

/// <summary>The costs that time warping is made of, rounded exactly as <see cref="Strip{TLanes}"/> rounds them.</summary>
internal static class Warp
{
    public static float LocalCost(ReadOnlySpan<float> a, ReadOnlySpan<float> b)
    {
        float squares = 0;
        for (int k = 0; k < a.Length; k++)
        {
            squares += (a[k] - b[k]) * (a[k] - b[k]);
        }

        return MathF.Sqrt(squares);
    }

    /// <summary>A path's total over the mean width of its two sequences, which have this many columns together.</summary>
    public static double Normalised(float total, int columns) => total / (columns / 2.0);

    public static double Norm(ReadOnlySpan<float> vector)
    {
        double squares = 0;
        foreach (double value in vector)
        {
            squares += value * value;
        }

        return Math.Sqrt(squares);
    }

    /// <summary>The distance from as many zero vectors. The diagonal is then a cheapest path, so this is the mean norm.</summary>
    public static double Gap(VectorSequence sequence)
    {
        double total = 0;
        for (int position = 0; position < sequence.Count; position++)
        {
            total += Norm(sequence[position]);
        }

        return total / sequence.Count;
    }
}
