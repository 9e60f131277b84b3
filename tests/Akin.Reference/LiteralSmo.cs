namespace Akin.Reference;

/// <summary>Fan, Chen and Lin's second-order SMO, one example at a time, with gradients in single precision.</summary>
public static class LiteralSmo
{
    /// <summary>y · α for each example.</summary>
    public static double[] Weights(Func<int, int, float> kernel, float[] signs, double penalty)
    {
        int[] all = [.. Enumerable.Range(0, signs.Length)];
        (double[] weights, float[] residuals) = (new double[signs.Length], [.. signs]);
        double High(int t) => signs[t] > 0 ? penalty : 0;
        double Low(int t) => signs[t] < 0 ? -penalty : 0;
        while (true)
        {
            int i = all.Where(t => weights[t] < High(t)).MaxBy(t => residuals[t]);
            float Slope(int t) => residuals[i] - residuals[t];
            float Curvature(int t) => Math.Max(kernel(i, i) + kernel(t, t) - (2 * kernel(i, t)), 1e-12f);
            int[] partners = [.. all.Where(t => weights[t] > Low(t) && Slope(t) > 0)];
            if (partners.All(t => Slope(t) < 1e-3f))
            {
                return weights;
            }

            int j = partners.MaxBy(t => Slope(t) * Slope(t) / Curvature(t));
            (double up, double down) = (High(i) - weights[i], weights[j] - Low(j));
            double step = Math.Min(Slope(j) / Curvature(j), Math.Min(up, down));
            (weights[i], weights[j]) = (step == up ? High(i) : weights[i] + step, step == down ? Low(j) : weights[j] - step);
            residuals = Array.ConvertAll(all, t => residuals[t] + ((float)step * (kernel(j, t) - kernel(i, t))));
        }
    }
}
