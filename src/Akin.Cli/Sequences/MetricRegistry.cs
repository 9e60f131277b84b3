namespace Akin.Cli;

/// <summary>Every value of <c>--metric</c>. One over another kind of sequence also needs an <see cref="INotation{T}"/>.</summary>
internal static class MetricRegistry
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

    public static IMetric Create(MetricSettings settings) => Metrics[settings.Name](settings);

    private static Metric<Symbols> Stochastic(MetricSettings settings)
    {
        StochasticDistance learned = settings.Costs is null or { BuiltIn: not null }
            ? throw new UsageException("--metric stochastic needs --costs with a file from akin learn.")
            : LearnedCosts.Read(settings.Costs.File);

        // Like unit costs, a learned model prices every symbol.
        return new(settings.TargetIsInput ? learned.Reversed : learned, new TextNotation(EditCosts.Unit, settings), settings);
    }

    private static Metric<T> WithoutCosts<T>(MetricSettings settings, Distance<T> distance, INotation<T> notation) =>
        settings.Costs is null
            ? new Metric<T>(distance, notation, settings)
            : throw new UsageException("This metric takes no --costs.");

    private static Metric<WeightedSymbols> Weighted(MetricSettings settings)
    {
        EditCosts costs = Costs(settings);
        return new(new WeightedDistance(costs), new WeightedNotation(costs, settings), settings);
    }

    private static Metric<Symbols> OverText(MetricSettings settings, Func<EditCosts, SymbolDistance> create)
    {
        EditCosts costs = Costs(settings);
        return new(create(costs), new TextNotation(costs, settings), settings);
    }

    private static EditCosts Costs(MetricSettings settings) => settings.Costs switch
    {
        null => EditCosts.Unit,
        { BuiltIn: { } builtIn } => builtIn,
        { IsLearned: true } => throw new UsageException("Learned costs need --metric stochastic."),
        var table => CostTable.Read(table.File),
    };
}
