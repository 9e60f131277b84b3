using System.CommandLine;

namespace Akin.Cli;

/// <summary>The options of every command that compares sequences.</summary>
internal sealed class MetricFlags
{
    private const int DefaultMaxSymbols = 1_000_000;

    private readonly Option<string> _metric = Flags.Choice("--metric", "The distance.", MetricRegistry.Names, "levenshtein");
    private readonly Option<string> _algorithm =
        Flags.Choice("--algorithm", "How --metric cyclic is computed. All are exact.", ["auto", "ranking", "maes"], "auto");

    private readonly Option<int> _maxSymbols = MaxSymbols();
    private readonly Option<string?> _costs = new("--costs")
    {
        Description = "angle4, angle8, a CSV table of costs, or a file from akin learn. By default every edit costs 1.",
        HelpName = "COSTS",
    };

    private readonly Option<bool> _reverse = new("--reverse");
    private readonly bool _targetIsInput;

    /// <param name="command">Receives the options.</param>
    /// <param name="targetIsInput">Whether a learned model by default turns the second sequence into the first.</param>
    public MetricFlags(Command command, bool targetIsInput = false)
    {
        _targetIsInput = targetIsInput;
        _reverse.Description =
            $"With --metric stochastic, take the {(targetIsInput ? "query" : "second sequence")} as the input.";
        command.Add(_metric);
        command.Add(_costs);
        command.Add(_algorithm);
        command.Add(_reverse);
        command.Add(_maxSymbols);
    }

    public static Option<int> MaxSymbols() => Flags.Count("--max-symbols", "Longer sequences are refused.", DefaultMaxSymbols);

    public static Argument<string> Queries() => new("QUERIES")
    {
        Description = "A text file with one sequence a line, each after an optional label and a tab.",
    };

    public IMetric Read(Invocation call)
    {
        if (call.Get(_reverse) && call.Get(_metric) != "stochastic")
        {
            throw new UsageException("--reverse needs --metric stochastic.");
        }

        var algorithm = Enum.Parse<CyclicAlgorithm>(call.Get(_algorithm), ignoreCase: true);
        if (algorithm != CyclicAlgorithm.Auto && call.Get(_metric) != "cyclic")
        {
            throw new UsageException("--algorithm needs --metric cyclic.");
        }

        CostsArgument? costs = call.Get(_costs) is { } given ? new CostsArgument(given) : null;
        bool targetIsInput = _targetIsInput != call.Get(_reverse);
        return MetricRegistry.Create(new(call.Get(_metric), costs, algorithm, call.Get(_maxSymbols), targetIsInput));
    }
}
