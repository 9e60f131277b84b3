namespace Akin.Classification;

/// <summary>Every method, by name.</summary>
internal static class MethodCatalogue
{
    public const string Auto = "auto";

    // Better than chain-edit on digits and level with it on silhouettes, and indifferent to the size of a shape.
    private const string Default = "chain-cyclic";

    private static readonly OrderedDictionary<string, Func<MethodOptions, IMethod>> Methods = new()
    {
        ["chain-edit"] = options => Chains(ChainEncoder.Eight, options.Metric ?? "levenshtein"),
        ["chain-cyclic"] = options => Chains(ChainEncoder.FourScaled, options.Metric ?? "cyclic"),
    };

    private static readonly OrderedDictionary<string, SymbolDistance> ChainMetrics = new()
    {
        ["levenshtein"] = Levenshtein.Unit,
        ["cyclic-bound"] = CyclicBound.Unit,
        ["cyclic"] = CyclicDistance.Unit,
    };

    public static IEnumerable<string> Names => Methods.Keys.Prepend(Auto);

    public static IEnumerable<string> MetricNames => ChainMetrics.Keys;

    /// <summary>The options with <c>auto</c> replaced by the method that it stands for.</summary>
    public static MethodOptions Resolve(MethodOptions? options) =>
        options is null or { Name: Auto } ? (options ?? new()) with { Name = Default } : options;

    /// <exception cref="ArgumentException">The options name something unknown.</exception>
    public static IMethod Create(MethodOptions resolved) => Find(Methods, resolved.Name, "method")(resolved);

    private static NearestNeighbourMethod<Symbols> Chains(ChainEncoder encoder, string metric) =>
        new(encoder, Find(ChainMetrics, metric, "metric"));

    private static T Find<T>(OrderedDictionary<string, T> known, string name, string kind) =>
        known.TryGetValue(name, out T? found)
            ? found
            : throw new ArgumentException($"The {kind} '{name}' is unknown. This version has {string.Join(", ", known.Keys)}.");
}
