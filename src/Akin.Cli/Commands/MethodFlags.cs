using System.CommandLine;
using Akin.Classification;

namespace Akin.Cli;

/// <summary>The options that choose and set up a method of classifying.</summary>
internal sealed class MethodFlags
{
    private readonly Option<string> _method =
        Flags.Choice("--method", "How images become sequences and are compared.", MethodRegistry.Names, MethodRegistry.Auto);

    private readonly Option<string> _metric =
        Flags.Choice("--metric", "For chain-edit, chain-cyclic and colour-words: another distance.", MethodSettings.Metrics);

    private readonly Option<string> _rotation = PoseFlag("--rotation", "rotated");
    private readonly Option<string> _mirroring = PoseFlag("--mirroring", "mirrored", " The sift- methods ignore it by default.");
    private readonly Option<bool> _joint = new("--joint") { Description = "For chain-learned: learn the joint model." };
    private readonly Option<bool> _reverse = new("--reverse")
    {
        Description = "For chain-learned: score p(example | image), as the paper does.",
    };

    private readonly Option<int> _words =
        Flags.Count("--words", "The vocabulary: 80 for colour-words, 100 for the sift- methods.");
    private readonly Option<int> _regions =
        Flags.Count("--regions", "For the sift- methods: the regions in a string, 16 by default.");
    private readonly Option<int> _bands = Flags.Count("--bands", "For the sift- methods: so many bands, in place of a pyramid.");
    private readonly Option<int> _levels =
        Flags.Count("--levels", "For the sift- methods: the pyramid's levels; 2, or 3 of squares.");
    private readonly Option<int> _scales = Flags.Count("--scales", "For the sift- methods: 2 sizes of patch, or the paper's 1.");
    private readonly Option<string> _direction = Flags.Choice(
        "--direction", "For the sift- methods: the way that strings run, down by default.", MethodSettings.Directions);

    private readonly Option<bool> _rigid =
        new("--rigid") { Description = "For sift- strings: match region by region, with no edits." };

    private readonly Option<bool> _plainKernel =
        new("--plain-kernel") { Description = "For sift- strings: the paper's kernel, with no local scaling." };

    /// <param name="command">Receives the options.</param>
    /// <param name="encodesOnly">Whether to leave out those that change no sequence.</param>
    public MethodFlags(Command command, bool encodesOnly = false)
    {
        Option[] comparing = encodesOnly
            ? []
            : [_rotation, _mirroring, _metric, _joint, _reverse, _bands, _levels, _scales, _rigid, _plainKernel];
        Array.ForEach([_method, _words, _regions, _direction, .. comparing], command.Add);
    }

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
        int? Given(Option<int> count) => call.Has(count) ? call.Get(count) : null;
        var options = new MethodOptions(call.Get(_method))
        {
            IgnoreRotation = Ignores(call.Get(_rotation)),
            IgnoreMirroring = Ignores(call.Get(_mirroring)),
            Metric = call.Get(_metric),
            Joint = call.Get(_joint),
            Reverse = call.Get(_reverse),
            Words = Given(_words),
            Regions = Given(_regions),
            Bands = Given(_bands),
            Levels = Given(_levels),
            Scales = Given(_scales),
            Direction = call.Get(_direction),
            Rigid = call.Get(_rigid),
            PlainKernel = call.Get(_plainKernel),
        };
        return MethodSettings.Fault(options) is var (setting, cause)
            ? throw new UsageException($"--{setting} {cause}.")
            : options;
    }

    private static Option<string> PoseFlag(string name, string changed, string more = "") => Flags.Choice(
        name,
        $"For shape: ignore makes a {changed} shape the same, keep does not, and auto lets training decide.{more}",
        ["auto", "keep", "ignore"],
        "auto");

    private static bool? Ignores(string? word) => word is null or "auto" ? null : word == "ignore";
}
