using System.CommandLine;

namespace Akin.Cli;

/// <summary>The options of every command that compares sequences.</summary>
internal sealed class MetricFlags
{
    private const int DefaultMaxSymbols = 1_000_000;

    private readonly Option<string> _metric = Flags.Choice("--metric", "The distance.", MetricCatalogue.Names, "levenshtein");
    private readonly Option<string> _algorithm =
        Flags.Choice("--algorithm", "How --metric cyclic is computed. All are exact.", ["auto", "ranking", "maes"], "auto");

    private readonly Option<int> _maxSymbols = Flags.Count("--max-symbols", "Longer sequences are refused.", DefaultMaxSymbols);
    private readonly Option<string?> _costs = new("--costs")
    {
        Description = "angle4, angle8, or a CSV table of costs. By default every edit costs 1.",
        HelpName = "COSTS",
    };

    public MetricFlags(Command command)
    {
        command.Add(_metric);
        command.Add(_costs);
        command.Add(_algorithm);
        command.Add(_maxSymbols);
    }

    public static Argument<string> Queries() => new("QUERIES")
    {
        Description = "A text file with one sequence a line, each after an optional label and a tab.",
    };

    public string? Costs(Invocation call) => call.Get(_costs);

    public IMetric Read(Invocation call)
    {
        var algorithm = Enum.Parse<CyclicAlgorithm>(call.Get(_algorithm), ignoreCase: true);
        return algorithm != CyclicAlgorithm.Auto && call.Get(_metric) != "cyclic"
            ? throw new UsageException("--algorithm needs --metric cyclic.")
            : MetricCatalogue.Create(call.Get(_metric), new MetricSettings(Costs(call), algorithm, call.Get(_maxSymbols)));
    }
}
