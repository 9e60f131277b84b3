using System.Diagnostics;
using System.Text;

namespace Akin.Testing;

/// <summary>A process that a test or a benchmark has started, and kills at its end.</summary>
internal sealed class Child : IDisposable
{
    // Only so that a fault cannot hang the run.
    private static readonly TimeSpan Timeout = TimeSpan.FromMinutes(5);

    private readonly StringBuilder _error = new();
    private readonly Process _process;

    public Child(string program, params IEnumerable<string> arguments)
    {
        _process = Process.Start(
            new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true, RedirectStandardError = true })!;
        _process.ErrorDataReceived += (_, line) =>
        {
            lock (_error)
            {
                _error.AppendLine(line.Data);
            }
        };
        _process.BeginErrorReadLine();
    }

    public int Id => _process.Id;

    /// <summary>The process stalls while nobody reads this.</summary>
    public StreamReader Output => _process.StandardOutput;

    /// <summary>So far.</summary>
    public string Error
    {
        get
        {
            lock (_error)
            {
                return _error.ToString();
            }
        }
    }

    /// <summary>The tool, as it was built beside this program and in the same configuration.</summary>
    public static Child Akin(params IEnumerable<string> arguments)
    {
        var own = new DirectoryInfo(AppContext.BaseDirectory);
        return new("dotnet", [Path.Join(own.FullName, "..", "..", "Akin.Cli", own.Name, "Akin.Cli.dll"), .. arguments]);
    }

    /// <summary>Waits for something that the process should bring about before it ends.</summary>
    public Child Until(Func<bool> isSo)
    {
        for (var waited = Stopwatch.StartNew(); !isSo(); Thread.Sleep(20))
        {
            if (_process.HasExited || waited.Elapsed > Timeout)
            {
                Dispose();
                throw new InvalidOperationException($"The process did not get there. {Error}");
            }
        }

        return this;
    }

    public Child UntilItSays(string words) => Until(() => Error.Contains(words, StringComparison.Ordinal));

    /// <summary>Waits for the end, and gives the rest of the output.</summary>
    public string Finish(int status = 0)
    {
        string rest = Task.Run(Output.ReadToEnd).WaitAsync(Timeout).GetAwaiter().GetResult();
        AwaitEnd(status);
        return rest;
    }

    public void AwaitEnd(int status)
    {
        _process.WaitForExitAsync().WaitAsync(Timeout).GetAwaiter().GetResult();
        if (_process.ExitCode != status)
        {
            throw new InvalidOperationException($"The status is {_process.ExitCode}. {Error}");
        }
    }

    /// <summary>Kills it, with no warning.</summary>
    public void Dispose()
    {
        _process.Kill();
        _process.WaitForExit();
    }
}
