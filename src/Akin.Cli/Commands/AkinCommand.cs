using System.CommandLine;
using System.CommandLine.Parsing;
using Akin.Jobs;

namespace Akin.Cli;

/// <summary>What every command has: an example for its help, and <c>--json</c>.</summary>
internal abstract class AkinCommand : Command
{
    private readonly Option<bool> _json = new("--json") { Description = "Print the result as one JSON document." };

    protected AkinCommand(string name, string description, string example)
        : base(name, description)
    {
        Example = example;
        Add(_json);
    }

    public string Example { get; }

    public ExitStatus Run(ParseResult parsed, Terminal terminal, CancellationToken cancellation)
    {
        IEnumerable<SymbolResult> given = parsed.CommandResult.Children;

        // The parser takes a mistyped option for an argument wherever one is still wanted.
        Token[] arguments = [.. given.OfType<ArgumentResult>().SelectMany(each => each.Tokens)];
        if (parsed.Tokens.TakeWhile(token => token.Type != TokenType.DoubleDash)
            .FirstOrDefault(token => token.Value is ['-', '-', ..] && arguments.Any(each => ReferenceEquals(each, token)))
            is { } unknown)
        {
            throw new UsageException($"There is no option '{unknown.Value}'. Put -- before arguments that begin with dashes.");
        }

        if (given.OfType<OptionResult>().FirstOrDefault(each => each.Tokens is [{ Value: "" }]) is { } blank)
        {
            throw new UsageException($"The value of {blank.Option.Name} is empty.");
        }

        var call = new Invocation(parsed, terminal, parsed.GetValue(_json), cancellation);
        try
        {
            Run(call);
        }
        catch (OutOfMemoryException failure) when (arguments.Select(token => token.Value).Where(Path.Exists).ToArray()
            is [string first, .. var others])
        {
            string inputs = others switch { [] => first, [string second] => $"{first} and {second}", _ => $"{first} and others" };
            throw new InputException(inputs, Attempt.TooLittleMemory, inner: failure);
        }

        return call.HasSkipped ? ExitStatus.DoneButSkipped : ExitStatus.Done;
    }

    protected abstract void Run(Invocation call);
}
