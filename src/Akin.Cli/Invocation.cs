using System.CommandLine;
using System.CommandLine.Parsing;
using Akin.Files;

namespace Akin.Cli;

/// <summary>One run of a command: what the user asked for, and where answers go.</summary>
internal sealed class Invocation(ParseResult parsed, Terminal terminal, bool wantsJson, CancellationToken cancellation)
{
    public Terminal Terminal => terminal;

    public bool WantsJson => wantsJson;

    public CancellationToken Cancellation => cancellation;

    public bool HasSkipped { get; private set; }

    public T Get<T>(Argument<T> argument) => parsed.GetValue(argument)!;

    public T Get<T>(Option<T> option) => parsed.GetValue(option)!;

    /// <summary>Whether the user gave the option.</summary>
    public bool Has(Option option) => parsed.GetResult(option) is { Implicit: false };

    /// <summary>Starts the file that an option names, unless that would replace an input or a file of another kind.</summary>
    /// <param name="option">Its value is the path. Every other value on the command line is a possible input.</param>
    /// <param name="kind">What will be written.</param>
    /// <param name="updated">An option whose file the output is allowed to replace.</param>
    public AtomicFile CreateOutput(Option option, FileKind kind, Option? updated = null) => OutputFile.Create(
        parsed.GetResult(option)!.Tokens[0].Value,
        kind,
        from given in parsed.CommandResult.Children
        where given is not OptionResult result || (result.Option != option && result.Option != updated)
        from token in given.Tokens
        select token.Value);

    public void Skip(InputException fault)
    {
        HasSkipped = true;
        terminal.Note($"Skipped {fault.Message}");
    }

    /// <summary>Prints results as they come: each as lines of text, or all as <c>{"results": [...]}</c>.</summary>
    public void PrintResults<T>(IEnumerable<T> results, Func<T, object> asJson, Func<T, IEnumerable<string[]>> asRows)
    {
        if (wantsJson)
        {
            terminal.PrintJson(new { results = results.Select(asJson) });
            return;
        }

        terminal.Print(results.SelectMany(asRows).Select(row => string.Join('\t', row.Select(Text.Printable))));
    }

    /// <summary>Reports a file that was written: as JSON on standard output, or as a sentence on standard error.</summary>
    public void Summarise(object json, string sentence)
    {
        if (wantsJson)
        {
            terminal.PrintJson(json);
        }
        else
        {
            terminal.Note(sentence);
        }
    }
}
