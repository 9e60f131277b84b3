namespace Akin.Spotting;

/// <summary>Medians and their like, by which a few odd pieces of ink cannot sway a measure.</summary>
internal static class Quantiles
{
    /// <summary>The value below which lies the given share of the weight, or 0 when there are no items.</summary>
    public static float Quantile<T>(
        this IReadOnlyCollection<T> items, float share, Func<T, float> value, Func<T, float>? weight = null)
    {
        float[] values = [.. items.Select(value)];
        float[] weights = [.. items.Select(weight ?? (_ => 1))];
        Array.Sort(values, weights);
        double remaining = share * weights.Sum();
        for (int i = 0; i < values.Length; i++)
        {
            if ((remaining -= weights[i]) < 0)
            {
                return values[i];
            }
        }

        return values.LastOrDefault();
    }
}
