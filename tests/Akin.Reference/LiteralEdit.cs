namespace Akin.Reference;

/// <summary>The edit distances on symbols, straight from their definitions.</summary>
public static class LiteralEdit
{
    public static double Distance(int[] a, int[] b, Prices prices) => BottomRow(a, b, prices, lastStart: 0)[^1];

    public static double Cyclic(int[] a, int[] b, Prices prices) =>
        Enumerable.Range(0, Math.Max(1, b.Length)).Min(rotation => Distance(a, [.. b[rotation..], .. b[..rotation]], prices));

    /// <summary>Column 0 is removed; paths start at columns 1 to n and end at columns n + 1 to 2n.</summary>
    public static double CyclicBound(int[] a, int[] b, Prices prices) => a.Length == 0 || b.Length == 0
        ? Distance(a, b, prices)
        : BottomRow(a, [.. b[1..], .. b], prices, lastStart: b.Length - 1)[b.Length..].Min();

    private static double[] BottomRow(int[] a, int[] b, Prices prices, int lastStart)
    {
        double[] above = [];
        for (int i = 0; i <= a.Length; i++)
        {
            double[] row = new double[b.Length + 1];
            for (int j = 0; j <= b.Length; j++)
            {
                double best = i == 0 && j <= lastStart ? 0 : double.PositiveInfinity;
                best = i > 0 ? Math.Min(best, above[j] + prices.Deletion(a[i - 1])) : best;
                best = j > 0 ? Math.Min(best, row[j - 1] + prices.Insertion(b[j - 1])) : best;
                row[j] = i > 0 && j > 0 ? Math.Min(best, above[j - 1] + prices.Substitution(a[i - 1], b[j - 1])) : best;
            }

            above = row;
        }

        return above;
    }
}
