namespace Akin.Classification;

/// <summary>Every method, by name.</summary>
internal static class MethodRegistry
{
    public const string Auto = "auto";

    private static readonly OrderedDictionary<string, Func<MethodOptions, IMethod>> Methods = new()
    {
        ["shape"] = options => new ShapeMethod(options),
        ["photo"] = options => new PhotoMethod(options),
        ["chain-edit"] = options => Chains(options, ChainEncoder.Eight, "levenshtein"),
        ["chain-cyclic"] = options => Chains(options, ChainEncoder.FourScaled, "cyclic"),
        ["chain-learned"] = options =>
            new NearestNeighbourMethod<Symbols>(options, ChainEncoder.Eight, new LearnedDistance(options.Joint, options.Reverse)),
        ["colour-words"] = ColourWords,
        ["sift-strings"] = options => new SiftMethod(options),
        ["sift-sparse-strings"] = options => new SiftMethod(options),
        ["sift-pyramid"] = options => new SiftMethod(options),
    };

    public static OrderedDictionary<string, SymbolDistance> ChainMetrics { get; } = new()
    {
        ["levenshtein"] = Levenshtein.Unit,
        ["cyclic-bound"] = CyclicBound.Unit,
        ["cyclic"] = CyclicDistance.Unit,
    };

    public static IEnumerable<string> Names => Methods.Keys.Prepend(Auto);

    /// <inheritdoc cref="Check" path="/exception"/>
    public static IMethod Create(MethodOptions resolved)
    {
        Check(resolved);
        return Methods[resolved.Name](resolved);
    }

    /// <exception cref="ArgumentException">The options name something unknown, or a setting of another method.</exception>
    public static void Check(MethodOptions resolved)
    {
        if (resolved.Name is null || !Methods.ContainsKey(resolved.Name))
        {
            throw new ArgumentException(
                $"The method '{resolved.Name}' is unknown. This version has {string.Join(", ", Methods.Keys)}.");
        }

        if (MethodSettings.Fault(resolved) is var (setting, cause))
        {
            throw new ArgumentException($"The setting '{setting}' {cause}.");
        }
    }

    private static NearestNeighbourMethod<Symbols> Chains(MethodOptions options, ChainEncoder encoder, string usualMetric) =>
        new(options, encoder, new ChainDistance(encoder, ChainMetrics[options.Metric ?? usualMetric]));

    private static NearestNeighbourMethod<VectorSequence> ColourWords(MethodOptions options)
    {
        var encoding = new ColourWordsEncoding(options.Words, ColourMetrics.All[options.Metric ?? ColourMetrics.Default]);
        return new(options, encoding, encoding);
    }
}
