namespace Akin;

/// <summary>An immutable sequence of symbols, each with a weight above 0.</summary>
/// <example><code>var image = new WeightedSymbols("abc", [1.5, 0.2, 3]);</code></example>
public sealed class WeightedSymbols
{
    // Sums of millions of weights, times any cost, then stay finite.
    private const double LargestWeight = 1e100;

    /// <summary>The symbols, with a copy of their weights.</summary>
    /// <exception cref="ArgumentException">The counts differ, or a weight is not above 0 and at most 10^100.</exception>
    public WeightedSymbols(Symbols symbols, IEnumerable<double> weights)
    {
        ArgumentNullException.ThrowIfNull(weights);
        (Symbols, Values) = (symbols, [.. weights]);
        if (Values.Length != symbols.Count)
        {
            throw new ArgumentException($"There are {symbols.Count} symbols and {Values.Length} weights.");
        }

        if (Array.FindIndex(Values, weight => weight is not (> 0 and <= LargestWeight)) is >= 0 and int wrong)
        {
            throw new ArgumentException($"The weight of symbol {wrong + 1} is not a number above 0 and up to 1e100.");
        }
    }

    /// <summary>The symbols, in order.</summary>
    public Symbols Symbols { get; }

    /// <summary>The weight of each symbol.</summary>
    public ReadOnlySpan<double> Weights => Values;

    internal double[] Values { get; }
}
