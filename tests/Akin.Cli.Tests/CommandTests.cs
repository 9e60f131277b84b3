using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace Akin.Cli.Tests;

/// <summary>Runs akin in this process. In a command line, {name} is the path of a file in the test's own folder.</summary>
public abstract partial class CommandTests : IDisposable
{
    private protected Scratch Scratch { get; } = new();

    [GeneratedRegex("^{(.*)}$")]
    private static partial Regex FileName { get; }

    public void Dispose()
    {
        Scratch.Dispose();
        GC.SuppressFinalize(this);
    }

    private protected Result Run(string line, params string[] more) =>
        RunUntil(line, more, TestContext.Current.CancellationToken);

    private protected Result RunUntil(string line, string[] more, CancellationToken cancellation)
    {
        string[] args =
            [.. line.Split(' ').Select(word => FileName.Replace(word, name => Scratch[name.Groups[1].Value])), .. more];
        using MemoryStream output = new(), error = new();
        ExitStatus status = App.Run(args, new Terminal(output, error, outputIsScreen: false, errorIsScreen: false), cancellation);
        return new Result((int)status, Encoding.UTF8.GetString(output.ToArray()), Encoding.UTF8.GetString(error.ToArray()));
    }

    private protected sealed record Result(int Status, string Output, string Error)
    {
        /// <summary>The output of a run that must have succeeded.</summary>
        public string Text
        {
            get
            {
                Assert.True(Status == 0, Error);
                return Output;
            }
        }

        public JsonElement Json => JsonElement.Parse(Text);

        public void IsRefusal(int status, string cause)
        {
            Assert.Contains(cause, Error);
            Assert.Equal((status, ""), (Status, Output));
        }
    }
}
