namespace Akin.Reference;

/// <summary>Oncina and Sebban's recurrences as printed, in logarithms. Null is the empty symbol.</summary>
public sealed class LiteralTransducer(Func<int?, int?, double> probability)
{
    private static readonly (int Down, int Right)[] Moves = [(1, 1), (1, 0), (0, 1)];

    public double Distance(int[] x, int[] y) => -(Forward(x, y, LogSum)[x.Length, y.Length] + Log(null, null));

    /// <summary>The cost of the most likely alignment, without the termination.</summary>
    public double BestAlignment(int[] x, int[] y) => -Forward(x, y, Math.Max)[x.Length, y.Length];

    /// <summary>The paper's δ for one pair.</summary>
    public Dictionary<(int? From, int? To), double> ExpectedCounts(int[] x, int[] y)
    {
        double[,] alpha = Forward(x, y, LogSum), mirrored = Forward([.. x.Reverse()], [.. y.Reverse()], LogSum);
        var counts = new Dictionary<(int?, int?), double> { [(null, null)] = 1 };
        for (int i = 0; i <= x.Length; i++)
        {
            for (int j = 0; j <= y.Length; j++)
            {
                foreach ((int di, int dj) in Moves.Where(move => i + move.Down <= x.Length && j + move.Right <= y.Length))
                {
                    (int? a, int? b) = (di == 1 ? x[i] : null, dj == 1 ? y[j] : null);
                    double beta = mirrored[x.Length - i - di, y.Length - j - dj];
                    double share = Math.Exp(alpha[i, j] + Log(a, b) + beta - alpha[x.Length, y.Length]);
                    counts[(a, b)] = counts.GetValueOrDefault((a, b)) + share;
                }
            }
        }

        return counts;
    }

    private static double LogSum(double a, double b) =>
        double.IsNegativeInfinity(a) ? b : Math.Max(a, b) + Math.Log(1 + Math.Exp(-Math.Abs(a - b)));

    private double Log(int? a, int? b) => Math.Log(probability(a, b));

    private double[,] Forward(int[] x, int[] y, Func<double, double, double> combine)
    {
        double[,] alpha = new double[x.Length + 1, y.Length + 1];
        for (int i = 0; i <= x.Length; i++)
        {
            for (int j = 0; j <= y.Length; j++)
            {
                double cell = i + j == 0 ? 0 : double.NegativeInfinity;
                cell = i > 0 && j > 0 ? combine(cell, alpha[i - 1, j - 1] + Log(x[i - 1], y[j - 1])) : cell;
                cell = i > 0 ? combine(cell, alpha[i - 1, j] + Log(x[i - 1], null)) : cell;
                alpha[i, j] = j > 0 ? combine(cell, alpha[i, j - 1] + Log(null, y[j - 1])) : cell;
            }
        }

        return alpha;
    }
}
