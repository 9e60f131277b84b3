namespace Akin;

/// <summary>Chooses the tick: the amount of which every cost in a table is a whole multiple.</summary>
internal static class TickSize
{
    /// <summary>No total reaches this, and adding any total to it does not overflow.</summary>
    public const long LargestTotal = 1L << 62;

    // Leaves room for two sequences of two million symbols, each at the most expensive cost.
    private const int LargestCostBits = 40;

    // A rounded cost keeps at least six digits.
    private const double FewestRoundedTicks = 1e6;

    /// <summary>The costs' least common denominator if it is small enough, else the largest power of two that fits.</summary>
    public static double TicksPerUnit(HashSet<double> costs)
    {
        double dearest = costs.Max();
        if (dearest == 0)
        {
            return 1;
        }

        double finest = Math.ScaleB(1, LargestCostBits - 1 - Math.ILogB(dearest));
        double common = 1;
        foreach (double cost in costs)
        {
            if (common <= finest && !IsWhole(cost, common))
            {
                double denominator = Denominator(cost, finest);
                common *= denominator / GreatestCommonDivisor(common, denominator);
            }
        }

        if (common <= finest && costs.All(cost => IsWhole(cost, common)))
        {
            return common;
        }

        if (!double.IsFinite(finest) || costs.Any(cost => cost * finest < FewestRoundedTicks && !IsWhole(cost, finest)))
        {
            throw new ArgumentException(
                "The costs span too many orders of magnitude to be added exactly. Round the smallest ones.");
        }

        return finest;
    }

    private static bool IsWhole(double cost, double ticksPerUnit) => Math.Round(cost * ticksPerUnit) / ticksPerUnit == cost;

    /// <summary>
    /// The least denominator of the cost as a decimal, else as a continued fraction, or a number past the limit.
    /// </summary>
    private static double Denominator(double cost, double limit)
    {
        for (double power = 1; power <= Math.Min(limit, 1e15); power *= 10)
        {
            if (IsWhole(cost, power))
            {
                return power / GreatestCommonDivisor(power, Math.Round(cost * power));
            }
        }

        (double previous, double denominator, double rest) = (0, 1, cost);
        while (denominator <= limit && !IsWhole(cost, denominator))
        {
            rest = 1 / (rest - Math.Floor(rest));
            (previous, denominator) = (denominator, (Math.Floor(rest) * denominator) + previous);
        }

        return denominator <= limit ? denominator : Math.Ceiling(2 * limit);
    }

    private static double GreatestCommonDivisor(double a, double b) => b >= 1 ? GreatestCommonDivisor(b, a % b) : a;
}
