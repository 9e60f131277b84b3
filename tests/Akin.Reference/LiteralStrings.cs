namespace Akin.Reference;

/// <summary>The distances between strings that describe pictures, straight from their definitions.</summary>
public static class LiteralStrings
{
    public static double Weighted(
        (int Symbol, double Weight)[] a, (int Symbol, double Weight)[] b, Func<int, int, double> factor)
    {
        double Substitution(int i, int j) => a[i].Symbol == b[j].Symbol
            ? Math.Abs(a[i].Weight - b[j].Weight)
            : factor(a[i].Symbol, b[j].Symbol) * Math.Max(a[i].Weight, b[j].Weight);
        return Table(a.Length, b.Length, i => a[i].Weight, j => b[j].Weight, Substitution)[a.Length, b.Length];
    }

    /// <summary>The whole table. Each gap's cost is worked out once.</summary>
    public static double[,] Histograms(float[][] a, float[][] b)
    {
        static double[] Gaps(float[][] all) =>
            [.. all.Select((histogram, i) => L1(histogram, i + 1 < all.Length ? all[i + 1] : new float[histogram.Length]))];
        (double[] deletions, double[] insertions) = (Gaps(a), Gaps(b));
        return Table(a.Length, b.Length, i => deletions[i], j => insertions[j], (i, j) => L1(a[i], b[j]));
    }

    /// <summary>Every path within one position of the diagonal is tried.</summary>
    public static double Stretch(sbyte[][] a, sbyte[][] b, double penalty)
    {
        static double Dot(sbyte[] x, sbyte[] y) => x.Zip(y, (p, q) => (double)p * q).Sum();
        double[][] costs = [.. a.Select(x => b.Select(y => 1 - (Dot(x, y) / Math.Sqrt(Dot(x, x) * Dot(y, y)))).ToArray())];
        double To(int i, int j) => i < 0 || j < 0 || Math.Abs(i - j) > 1 ? double.PositiveInfinity
            : i + j == 0 ? costs[0][0]
            : Math.Min(To(i - 1, j - 1) + costs[i][j], Math.Min(To(i - 1, j), To(i, j - 1)) + (costs[i][j] / 2) + penalty);
        return To(a.Length - 1, b.Length - 1) / a.Length;
    }

    private static double L1(float[] a, float[] b)
    {
        double sum = 0;
        for (int bin = 0; bin < a.Length; bin++)
        {
            sum += Math.Abs(a[bin] - b[bin]);
        }

        return sum;
    }

    private static double[,] Table(
        int rows, int columns, Func<int, double> deletion, Func<int, double> insertion, Func<int, int, double> substitution)
    {
        double[,] table = new double[rows + 1, columns + 1];
        for (int i = 0; i <= rows; i++)
        {
            for (int j = 0; j <= columns; j++)
            {
                double best = i + j == 0 ? 0 : double.PositiveInfinity;
                best = i > 0 ? Math.Min(best, table[i - 1, j] + deletion(i - 1)) : best;
                best = j > 0 ? Math.Min(best, table[i, j - 1] + insertion(j - 1)) : best;
                table[i, j] = i > 0 && j > 0 ? Math.Min(best, table[i - 1, j - 1] + substitution(i - 1, j - 1)) : best;
            }
        }

        return table;
    }
}
