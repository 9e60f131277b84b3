using System.CommandLine;
using Akin.Classification;

namespace Akin.Cli;

/// <summary>The options that choose and set up a method of classifying.</summary>
internal sealed class MethodFlags
{
    private readonly Option<string> _method = Method();
    private readonly Option<string> _metric =
        Flags.Choice("--metric", "Compare the chain codes by this distance, not the method's own.", MethodCatalogue.MetricNames);

    private readonly Option<string> _rotation = PoseFlag("--rotation", "rotated");
    private readonly Option<string> _mirroring = PoseFlag("--mirroring", "mirrored");
    private readonly Option<bool> _joint = new("--joint") { Description = "For chain-learned: learn the joint model." };
    private readonly Option<bool> _reverse = new("--reverse")
    {
        Description = "For chain-learned: score p(example | image), as the paper does.",
    };

    public MethodFlags(Command command)
    {
        foreach (Option option in new Option[] { _method, _rotation, _mirroring, _metric, _joint, _reverse })
        {
            command.Add(option);
        }
    }

    public static Option<string> Method() =>
        Flags.Choice("--method", "How images become sequences and are compared.", MethodCatalogue.Names, MethodCatalogue.Auto);

    /// <summary>The value of <c>--rotation</c> or <c>--mirroring</c> that stands for a setting.</summary>
    public static string? Word(bool? ignores) => ignores switch { true => "ignore", false => "keep", null => null };

    /// <summary>Says what Akin chose where the user left it the choice. Each split of an evaluation has its own.</summary>
    public static void NoteChoices(Terminal terminal, MethodOptions asked, params IReadOnlyList<MethodOptions> chosen)
    {
        if (asked.Name != chosen[0].Name)
        {
            terminal.Note($"Method {asked.Name} chose {chosen[0].Name}.");
        }

        if (chosen[0].IgnoreRotation is not null && (asked.IgnoreRotation is null || asked.IgnoreMirroring is null))
        {
            foreach ((MethodOptions choice, int splits) in chosen.CountBy(each => each))
            {
                string share = splits < chosen.Count ? $" in {splits} of {chosen.Count} splits" : "";
                string flags = $"--rotation {Word(choice.IgnoreRotation)} --mirroring {Word(choice.IgnoreMirroring)}";
                terminal.Note($"Training chose {flags}{share}.");
            }
        }
    }

    public MethodOptions Read(Invocation call)
    {
        var options = new MethodOptions(call.Get(_method))
        {
            IgnoreRotation = Ignores(call.Get(_rotation)),
            IgnoreMirroring = Ignores(call.Get(_mirroring)),
            Metric = call.Get(_metric),
            Joint = call.Get(_joint),
            Reverse = call.Get(_reverse),
        };
        return MethodCatalogue.Misfit(MethodCatalogue.Resolve(options)) is var (setting, methods)
            ? throw new UsageException($"--{setting} needs --method {methods}.")
            : options;
    }

    private static Option<string> PoseFlag(string name, string changed) => Flags.Choice(
        name,
        $"For shape: ignore makes a {changed} shape the same, keep does not, and auto lets training decide.",
        ["auto", "keep", "ignore"],
        "auto");

    private static bool? Ignores(string word) => word == "auto" ? null : word == "ignore";
}
