namespace Akin.Reference;

/// <summary>Sparse codes and Fisher vectors, one number at a time.</summary>
public static class LiteralCoding
{
    /// <summary>|x - cD|² / 2 + λ Σc.</summary>
    public static double Loss(float[] point, float[][] atoms, double[] codes, double penalty) =>
        (Residual(point, atoms, codes).Sum(value => value * value) / 2) + (penalty * codes.Sum());

    /// <summary>Each code in turn is set to its best value, many times over.</summary>
    public static double[] SparseCodes(float[] point, float[][] atoms, double penalty)
    {
        double[] codes = new double[atoms.Length];
        for (int step = 0; step < 200 * atoms.Length; step++)
        {
            int k = step % atoms.Length;
            codes[k] = Math.Max(0, codes[k] + Residual(point, atoms, codes).Zip(atoms[k], (r, d) => r * d).Sum() - penalty);
        }

        return codes;
    }

    /// <summary>A component is its means, its variances and its weight.</summary>
    public static double[] Posteriors(float[] point, float[][] components)
    {
        static double Normal(float x, float mean, float variance) =>
            Math.Exp(-Math.Pow(x - mean, 2) / (2 * variance)) / Math.Sqrt(2 * Math.PI * variance);
        double Density(float[] c) => point.Select((x, d) => Normal(x, c[d], c[point.Length + d])).Aggregate((p, q) => p * q);
        double[] joint = Array.ConvertAll(components, component => component[^1] * Density(component));
        return Array.ConvertAll(joint, each => each / joint.Sum());
    }

    /// <summary>One component's part: gradients of the means, then of the variances, as signed roots of unit length.</summary>
    public static double[] FisherPart(float[][] points, double[] shares, float[] component)
    {
        int size = points[0].Length;
        double Sum(int d, Func<double, double> term) =>
            points.Zip(shares, (point, share) => share * term((point[d] - component[d]) / Math.Sqrt(component[size + d]))).Sum();
        double[] gradients =
        [
            .. Enumerable.Range(0, size).Select(d => Sum(d, z => z)),
            .. Enumerable.Range(0, size).Select(d => Sum(d, z => ((z * z) - 1) / Math.Sqrt(2))),
        ];
        return Array.ConvertAll(gradients, value => Math.Sign(value) * Math.Sqrt(Math.Abs(value) / gradients.Sum(Math.Abs)));
    }

    private static IEnumerable<double> Residual(float[] point, float[][] atoms, double[] codes) =>
        point.Select((value, d) => value - codes.Select((code, k) => code * atoms[k][d]).Sum());
}
