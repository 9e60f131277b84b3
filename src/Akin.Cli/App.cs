using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;
using System.Globalization;
using Akin.Jobs;

namespace Akin.Cli;

/// <summary>Parses a command line, runs its command, and turns whatever happens into a message and an exit status.</summary>
internal static class App
{
    public static ExitStatus Run(string[] args, Terminal terminal, CancellationToken cancellation)
    {
        CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;

        // Without response files, @a.png is only a name.
        ParseResult parsed =
            Root().Parse(args is [] ? ["--help"] : args, new ParserConfiguration { ResponseFileTokenReplacer = null });
        try
        {
            ExitStatus status = Dispatch(parsed, terminal, cancellation);
            terminal.Flush();
            return status;
        }
        catch (UsageException wrong)
        {
            string command = parsed.CommandResult.Command is AkinCommand known ? $"akin {known.Name}" : "akin";
            terminal.Note($"akin: {wrong.Message}");
            terminal.Note($"See `{command} --help`.");
            return ExitStatus.WrongUsage;
        }
        catch (OperationCanceledException)
        {
            terminal.Note("akin: Interrupted.");
            return ExitStatus.Interrupted;
        }
        catch (Exception failure) when (StandardOutput.IsClosed(failure))
        {
            return ExitStatus.Done;
        }
        catch (Exception failure)
        {
            terminal.Note($"akin: {Explain(failure)}");
            return ExitStatus.Failed;
        }
    }

    private static Command Root()
    {
        var help = new HelpOption();
        help.Action = new HelpWithExample((HelpAction)help.Action!);
        return new Command("akin", "Finds what looks alike: turns images into sequences and compares them by edit distance.")
        {
            help,
            new VersionOption(),
            new DemoCommand(),
            new TrainCommand(),
            new ClassifyCommand(),
            new EvaluateCommand(),
            new EncodeCommand(),
            new IndexCommand(),
            new TeachCommand(),
            new SpotCommand(),
            new ListCommand(),
            new RemoveCommand(),
            new LessonsCommand(),
            new DistanceCommand(),
            new MatrixCommand(),
            new NearestCommand(),
            new LearnCommand(),
            new ServeCommand(),
            new WorkerCommand(),
        };
    }

    private static ExitStatus Dispatch(ParseResult parsed, Terminal terminal, CancellationToken cancellation)
    {
        if (parsed.Errors is [var first, ..])
        {
            throw new UsageException(
                parsed.UnmatchedTokens is [string stray, ..] ? $"'{stray}' is not expected here." : first.Message);
        }

        if (parsed.Action is null && parsed.CommandResult.Command is AkinCommand command)
        {
            return command.Run(parsed, terminal, cancellation);
        }

        return (ExitStatus)parsed.Invoke(new InvocationConfiguration { Output = terminal.Out });
    }

    private static string Explain(Exception failure) => failure switch
    {
        InputException or ArgumentException or IOException or UnauthorizedAccessException => failure.Message,
        OutOfMemoryException => Attempt.TooLittleMemory,
        _ => $"This is a fault in Akin, not in your input. {failure.GetType().Name}: {failure.GetBaseException().Message}",
    };

    private sealed class HelpWithExample(HelpAction help) : SynchronousCommandLineAction
    {
        public override bool ClearsParseErrors => true;

        public override int Invoke(ParseResult parseResult)
        {
            int status = help.Invoke(parseResult);
            string example = (parseResult.CommandResult.Command as AkinCommand)?.Example ?? "akin demo";
            parseResult.InvocationConfiguration.Output.WriteLine($"Example:\n  {example}");
            return status;
        }
    }
}
