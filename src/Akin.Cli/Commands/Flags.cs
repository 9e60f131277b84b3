using System.CommandLine;
using System.Globalization;
using System.Net;

namespace Akin.Cli;

/// <summary>Kinds of option that several commands have.</summary>
internal static class Flags
{
    public static Option<int> Threads() => Count("--threads", "The most threads to use. All cores by default.");

    public static int Threads(this Invocation call, Option<int> threads) =>
        call.Has(threads) ? call.Get(threads) : Environment.ProcessorCount;

    /// <summary>Work on this machine that shows its progress and can be interrupted.</summary>
    public static WorkOptions Work(this Invocation call, Option<int> threads) =>
        new() { Threads = call.Threads(threads), Progress = call.Terminal, CancellationToken = call.Cancellation };

    public static Argument<string> Index() => new("INDEX") { Description = "A file from akin index." };

    /// <summary>Any number of an index's pages.</summary>
    public static Argument<string[]> Pages(string description) => new("PAGE")
    {
        Description = $"{description}, exactly as akin list names them. Without its #N, a name means all of a multi-page file.",
        Arity = ArgumentArity.ZeroOrMore,
    };

    public static Option<int> Seed() => Count("--seed", "The same seed gives the same result.", byDefault: 0, least: 0);

    /// <summary>The address of one of this machine's network interfaces. Loopback by default.</summary>
    public static Option<IPAddress> Listen(string description) => new("--listen")
    {
        Description = description,
        HelpName = "ADDRESS",
        DefaultValueFactory = _ => IPAddress.Loopback,
        CustomParser = result =>
        {
            if (!IPAddress.TryParse(result.Tokens[0].Value, out IPAddress? address))
            {
                result.AddError($"--listen takes an IP address of this machine, not '{result.Tokens[0].Value}'.");
            }

            return address;
        },
    };

    /// <summary>A whole number.</summary>
    public static Option<int> Count(
        string name, string description, int? byDefault = null, int least = 1, int most = int.MaxValue) => new(name)
        {
            Description = description,
            HelpName = "N",
            DefaultValueFactory = byDefault is int value ? _ => value : null,
            CustomParser = result =>
            {
                if (!int.TryParse(result.Tokens[0].Value, CultureInfo.InvariantCulture, out int count)
                    || count < least || count > most)
                {
                    string range = most < int.MaxValue ? $"from {least} to {most}" : $"of at least {least}";
                    result.AddError($"{name} takes a whole number {range}, not '{result.Tokens[0].Value}'.");
                }

                return count;
            },
        };

    /// <summary>A finite number, 0 or more.</summary>
    public static Option<double?> Amount(string name, string description) => new(name)
    {
        Description = description,
        HelpName = "X",
        CustomParser = result =>
        {
            string text = result.Tokens[0].Value;
            if (!double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double amount)
                || !double.IsFinite(amount) || amount < 0)
            {
                result.AddError($"{name} takes a number of at least 0, such as 2.5, not '{text}'.");
            }

            return amount;
        },
    };

    /// <summary>One of some names.</summary>
    public static Option<string> Choice(string name, string description, IEnumerable<string> choices, string? byDefault = null)
    {
        var option = new Option<string>(name)
        {
            Description = description,
            DefaultValueFactory = byDefault is null ? null : _ => byDefault,
        };
        option.CompletionSources.Add([.. choices]);
        option.Validators.Add(result =>
        {
            if (result.Tokens is [{ Value: string given }] && !choices.Contains(given))
            {
                result.AddError($"{name} takes one of {string.Join(", ", choices)}, not '{given}'.");
            }
        });
        return option;
    }
}
