namespace Akin.Classification;

/// <summary>Every method, by name.</summary>
internal static class MethodCatalogue
{
    public const string Auto = "auto";

    private const string Default = "shape";

    private static readonly OrderedDictionary<string, Func<MethodOptions, IMethod>> Methods = new()
    {
        ["shape"] = options => new ShapeMethod(options),
        ["chain-edit"] = options => Chains(ChainEncoder.Eight, options.Metric ?? "levenshtein"),
        ["chain-cyclic"] = options => Chains(ChainEncoder.FourScaled, options.Metric ?? "cyclic"),
        ["chain-learned"] = options =>
            new NearestNeighbourMethod<Symbols>(ChainEncoder.Eight, new LearnedDistance(options.Joint, options.Reverse)),
    };

    // Each setting by its name on the command line, with the methods that have it.
    private static readonly (string Name, Func<MethodOptions, bool> IsGiven, string[] Methods)[] Settings =
    [
        ("rotation", options => options.IgnoreRotation is not null, ["shape"]),
        ("mirroring", options => options.IgnoreMirroring is not null, ["shape"]),
        ("metric", options => options.Metric is not null, ["chain-edit", "chain-cyclic"]),
        ("joint", options => options.Joint, ["chain-learned"]),
        ("reverse", options => options.Reverse, ["chain-learned"]),
    ];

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

    /// <summary>The first setting that is given but belongs to other methods, and those methods.</summary>
    public static (string Setting, string Methods)? Misfit(MethodOptions resolved) => Settings
        .Where(setting => setting.IsGiven(resolved) && !setting.Methods.Contains(resolved.Name))
        .Select((string, string)? (setting) => (setting.Name, string.Join(" or ", setting.Methods)))
        .FirstOrDefault();

    /// <exception cref="ArgumentException">The options name something unknown, or a setting of another method.</exception>
    public static IMethod Create(MethodOptions resolved)
    {
        Func<MethodOptions, IMethod> create = Find(Methods, resolved.Name, "method");
        return Misfit(resolved) is var (setting, methods)
            ? throw new ArgumentException($"The setting '{setting}' needs the method {methods}.")
            : create(resolved);
    }

    private static NearestNeighbourMethod<Symbols> Chains(ChainEncoder encoder, string metric) =>
        new(encoder, new FixedDistance<Symbols>(Find(ChainMetrics, metric, "metric")));

    private static T Find<T>(OrderedDictionary<string, T> known, string name, string kind) =>
        known.TryGetValue(name, out T? found)
            ? found
            : throw new ArgumentException($"The {kind} '{name}' is unknown. This version has {string.Join(", ", known.Keys)}.");
}
