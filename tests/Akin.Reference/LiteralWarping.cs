namespace Akin.Reference;

/// <summary>Time warping and the merge-split distance, straight from their definitions and in double precision.</summary>
public static class LiteralWarping
{
    public static double Euclidean(float[] a, float[] b)
    {
        double squares = 0;
        for (int k = 0; k < a.Length; k++)
        {
            double difference = (double)a[k] - b[k];
            squares += difference * difference;
        }

        return Math.Sqrt(squares);
    }

    /// <summary>An empty sequence stands for as many zero vectors as the other has.</summary>
    public static double Dtw(float[][] a, float[][] b)
    {
        if (a.Length == 0 || b.Length == 0)
        {
            float[][] other = [.. a, .. b];
            return other.Length == 0 ? 0 : Dtw(other, Array.ConvertAll(other, vector => new float[vector.Length]));
        }

        double[,] d = new double[a.Length + 1, b.Length + 1];
        for (int i = 0; i <= a.Length; i++)
        {
            for (int j = i == 0 ? 1 : 0; j <= b.Length; j++)
            {
                d[i, j] = i == 0 || j == 0
                    ? double.PositiveInfinity
                    : Math.Min(d[i - 1, j - 1], Math.Min(d[i - 1, j], d[i, j - 1])) + Euclidean(a[i - 1], b[j - 1]);
            }
        }

        return d[a.Length, b.Length] / ((a.Length + b.Length) / 2.0);
    }

    public static double MergeSplit(float[][][] a, float[][][] b, bool merges = true)
    {
        (int Sources, int Targets)[] operations = merges ? [(1, 1), (1, 0), (0, 1), (2, 1), (1, 2)] : [(1, 1), (1, 0), (0, 1)];
        var w = new (double Total, int Steps)[a.Length + 1, b.Length + 1];
        for (int i = 0; i <= a.Length; i++)
        {
            for (int j = i == 0 ? 1 : 0; j <= b.Length; j++)
            {
                w[i, j] = operations.Where(step => step.Sources <= i && step.Targets <= j).Min(step =>
                {
                    (int from, int to) = (i - step.Sources, j - step.Targets);
                    return (w[from, to].Total + Dtw(Join(a[from..i]), Join(b[to..j])), w[from, to].Steps + 1);
                });
            }
        }

        return w[a.Length, b.Length].Total / Math.Max(1, w[a.Length, b.Length].Steps);
    }

    public static float[][] Join(float[][][] characters) => [.. characters.SelectMany(character => character)];
}
