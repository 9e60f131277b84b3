namespace Akin.Reference;

/// <summary>The search by example along one line, one cell and one number at a time.</summary>
public static class LiteralSearch
{
    /// <summary>The cost of each of the example's rows at each frame of the line.</summary>
    /// <param name="line">The line's frames.</param>
    /// <param name="examples">The example's frames, then the same shifted up and down.</param>
    /// <param name="surroundings">The frames around the example.</param>
    public static double[][] Costs(float[][] line, float[][][] examples, float[][] surroundings)
    {
        double[][] plain = [.. line.Select(frame => examples[0].Select(row => Squared(frame, row)).ToArray())];
        double[][] costs = new double[line.Length][];
        for (int t = 0; t < line.Length; t++)
        {
            costs[t] = new double[examples[0].Length];
            double frameStyle = surroundings.Min(frame => Squared(line[t], frame));
            for (int i = 0; i < costs[t].Length; i++)
            {
                double rowStyle = double.PositiveInfinity;
                for (int near = Math.Max(0, ((t / 16) - 2) * 16); near < Math.Min(line.Length, ((t / 16) + 3) * 16); near++)
                {
                    rowStyle = Math.Min(rowStyle, plain[near][i]);
                }

                double shifted = Math.Min(Squared(line[t], examples[1][i]), Squared(line[t], examples[2][i]));
                costs[t][i] = Math.Min(plain[t][i], shifted + 0.02) - (0.55 * (rowStyle + frameStyle));
            }
        }

        return costs;
    }

    /// <summary>For each frame, the cheapest path whose last row lies on it.</summary>
    public static double[] Ends(double[][] costs, double[] starts, double stretch, double squeeze)
    {
        double[][] table = new double[costs.Length][];
        for (int t = 0; t < costs.Length; t++)
        {
            double Before(int row) => row == -1 ? starts[t] : row < 0 || t == 0 ? double.PositiveInfinity : table[t - 1][row];
            double Cell(double cost, int i) =>
                cost + Math.Min(Before(i - 1), Math.Min(Before(i) + stretch, Before(i - 2) + cost + squeeze));
            table[t] = [.. costs[t].Select(Cell)];
        }

        return [.. table.Select(column => column[^1])];
    }

    private static double Squared(float[] a, float[] b)
    {
        double sum = 0;
        for (int k = 0; k < a.Length; k++)
        {
            sum += (a[k] - b[k]) * (a[k] - b[k]);
        }

        return sum;
    }
}
