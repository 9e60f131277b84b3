using System.CommandLine;
using System.Text;
using Akin.Files;

namespace Akin.Cli;

internal sealed class LearnCommand : AkinCommand
{
    // Rows: what fits a glance. The file holds them all.
    private const int ConfusionsShown = 10;

    private static readonly LearningOptions Defaults = new();

    private readonly Argument<string> _pairs =
        new("PAIRS") { Description = "A text file with an input, a tab and an output a line." };
    private readonly Option<string> _out = new("--out")
    {
        Description = "The file to write, for --metric stochastic --costs.",
        HelpName = "COSTS.json",
        Required = true,
    };

    private readonly Option<bool> _joint = new("--joint") { Description = "Learn p(input, output), not p(output | input)." };
    private readonly Option<string?> _start =
        new("--start") { Description = "Improve on these learned costs.", HelpName = "COSTS.json" };
    private readonly Option<int> _iterations = Flags.Count("--iterations", "The most iterations.", Defaults.MaxIterations);
    private readonly Option<double?> _smoothing = Flags.Amount(
        "--smoothing", $"The pseudo-count of each symbol, spread over its edits. {Defaults.Smoothing} by default.");

    private readonly Option<int> _maxSymbols = MetricFlags.MaxSymbols();
    private readonly Option<int> _threads = Flags.Threads();

    public LearnCommand()
        : base(
            "learn", "Learn the probability of each edit from pairs of sequences.", "akin learn true-and-ocr.tsv --out ocr.json")
    {
        Add(_pairs);
        Array.ForEach<Option>([_out, _joint, _start, _iterations, _smoothing, _maxSymbols, _threads], Add);
    }

    protected override void Run(Invocation call)
    {
        using AtomicFile file = call.CreateOutput(_out, FileKind.LearnedCosts, updated: _start);
        (Symbols Input, Symbols Output)[] pairs = PairFile.Read(call.Get(_pairs), call.Get(_maxSymbols), call.Terminal.Note);
        StochasticDistance learned = Learn(call, pairs);
        file.Stream.Write(Encoding.UTF8.GetBytes(learned.ToJson()));
        file.Commit();

        (string kind, Convergence report) = (learned.IsJoint ? "joint" : "conditional", learned.Convergence!);
        Confusion[] confusions = [.. Confusions(learned, pairs).Take(ConfusionsShown)];
        IReadOnlyList<double> history = report.LogLikelihoods;
        string ending = report.Converged ? "Converged" : "Not converged";
        call.Summarise(
            new { Costs = call.Get(_out), kind, Pairs = pairs.Length, report.Converged, report.LogLikelihoods, confusions },
            $"Wrote {call.Get(_out)}: {kind}, from {pairs.Length} pairs. {ending} after {history.Count} iterations, "
                + $"with the log-likelihood from {history[0]:F1} to {history[^1]:F1}.");
        if (!call.WantsJson)
        {
            call.Terminal.Print(Text.Columns(confusions
                .Select(each => new[] { Show(each.From), Show(each.To), $"{each.Probability:F4}", $"{each.Times:F0}" })
                .Prepend(["From", "To", "Probability", "Times"])));
        }
    }

    // Probability alone would put first the symbols that occurred once.
    private static IEnumerable<Confusion> Confusions(StochasticDistance learned, (Symbols Input, Symbols Output)[] pairs)
    {
        Transducer model = learned.Transducer;
        Dictionary<int, double> scales = pairs.SelectMany(pair => pair.Input).CountBy(symbol => symbol)
            .ToDictionary(each => each.Key, each => each.Value / model.RowSum(Transducer.Place(model.Inputs, each.Key)));
        double inserting = model.RowSum(0) - model.Table[0, 0];
        double steps = pairs.Sum(pair => pair.Input.Count + 1.0) / (1 - inserting);
        return
            from each in model.Operations
            where each.From != each.To
            let times = each.Probability * (each.From is int input ? scales.GetValueOrDefault(input) : steps)
            where times > 0.5
            orderby times descending
            select new Confusion(Spell(each.From), Spell(each.To), each.Probability, times);
    }

    private static string Spell(int? symbol) => symbol is int value ? char.ConvertFromUtf32(value) : "";

    private static string Show(string symbol) => symbol switch { "" => "ε", " " or "ε" => $"'{symbol}'", _ => symbol };

    private StochasticDistance Learn(Invocation call, (Symbols Input, Symbols Output)[] pairs)
    {
        var options = new LearningOptions
        {
            Joint = call.Get(_joint),
            MaxIterations = call.Get(_iterations),
            Smoothing = call.Get(_smoothing) ?? Defaults.Smoothing,
            Start = call.Get(_start) is { } start ? LearnedCosts.Read(start) : null,
        };
        try
        {
            return StochasticDistance.Learn(pairs, options, call.Work(_threads).Stage("Learning", options.MaxIterations));
        }
        catch (ArgumentException refusal)
        {
            throw new InputException(call.Get(_pairs), refusal.Message, inner: refusal);
        }
    }

    private sealed record Confusion(string From, string To, double Probability, double Times);
}
