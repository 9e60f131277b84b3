namespace Akin.Cli;

/// <summary>Every value of <c>--metric</c>. One over another kind of sequence also needs an <see cref="INotation{T}"/>.</summary>
internal static class MetricCatalogue
{
    private static readonly OrderedDictionary<string, Func<MetricSettings, IMetric>> Metrics = new()
    {
        ["levenshtein"] = settings => OverText(settings, costs => new Levenshtein(costs)),
        ["cyclic"] = settings => OverText(settings, costs => new CyclicDistance(costs, settings.Algorithm)),
        ["cyclic-bound"] = settings => OverText(settings, costs => new CyclicBound(costs)),
        ["stochastic"] = Stochastic,
        ["weighted"] = Weighted,
        ["histograms"] = settings => WithoutCosts(settings, HistogramDistance.L1, new VectorNotation()),
        ["dtw"] = settings => WithoutCosts(settings, DtwDistance.Euclidean, new VectorNotation()),
        ["merge-split"] = settings => WithoutCosts(settings, MergeSplitDistance.Standard, new WordNotation()),
    };

    public static IEnumerable<string> Names => Metrics.Keys;

    public static IMetric Create(string name, MetricSettings settings) => Metrics[name](settings);

    private static Metric<Symbols> Stochastic(MetricSettings settings)
    {
        StochasticDistance learned = settings.Costs is null or "angle4" or "angle8"
            ? throw new UsageException("--metric stochastic needs --costs with a file from akin learn.")
            : LearnedCosts.Read(settings.Costs);

        // Like unit costs, a learned model prices every symbol.
        return new(
            settings.TargetIsInput ? learned.Reversed : learned, new TextNotation(EditCosts.Unit, settings), settings.MaxSymbols);
    }

    private static Metric<T> WithoutCosts<T>(MetricSettings settings, Distance<T> distance, INotation<T> notation) =>
        settings.Costs is null
            ? new Metric<T>(distance, notation, settings.MaxSymbols)
            : throw new UsageException("This metric takes no --costs.");

    private static Metric<WeightedSymbols> Weighted(MetricSettings settings)
    {
        EditCosts costs = Costs(settings);
        return new(new WeightedDistance(costs), new WeightedNotation(costs, settings), settings.MaxSymbols);
    }

    private static Metric<Symbols> OverText(MetricSettings settings, Func<EditCosts, SymbolDistance> create)
    {
        EditCosts costs = Costs(settings);
        return new(create(costs), new TextNotation(costs, settings), settings.MaxSymbols);
    }

    private static EditCosts Costs(MetricSettings settings) => settings.Costs switch
    {
        null => EditCosts.Unit,
        "angle4" => EditCosts.Angle4,
        "angle8" => EditCosts.Angle8,
        string path when LearnedCosts.IsNamed(path) => throw new UsageException("Learned costs need --metric stochastic."),
        string path => CostTable.Read(path),
    };
}
