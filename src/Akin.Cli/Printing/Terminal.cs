using System.Diagnostics;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Unicode;

namespace Akin.Cli;

/// <summary>Standard output for results and standard error for all else, in UTF-8 with line feeds on every system.</summary>
internal sealed class Terminal(Stream output, Stream error, bool outputIsScreen, bool errorIsScreen) : IProgress<WorkProgress>
{
    private readonly StreamWriter _error = Writer(error);
    private long _lastDrawn = Stopwatch.GetTimestamp();
    private int _progressWidth;
    private bool _jsonIsOnScreen;

    public TextWriter Out { get; } = Writer(output);

    /// <summary>Often enough to show activity. A command that ends sooner shows no progress at all.</summary>
    public TimeSpan RedrawTime { get; init; } = TimeSpan.FromMilliseconds(200);

    // Made on first use, since loading the serialiser would slow every start.
    private static JsonSerializerOptions JsonOptions =>
        field ??= new(JsonSerializerDefaults.Web) { Encoder = JavaScriptEncoder.Create(UnicodeRanges.All) };

    public static Terminal OfThisProcess()
    {
        if (OperatingSystem.IsWindows() && !Console.IsOutputRedirected)
        {
            Console.OutputEncoding = new UTF8Encoding(false);
        }

        return new(StandardOutput.Open(), Console.OpenStandardError(), !Console.IsOutputRedirected, !Console.IsErrorRedirected);
    }

    public static StreamWriter Writer(Stream stream) =>
        new(stream, new UTF8Encoding(false), 1 << 14, leaveOpen: true) { NewLine = "\n" };

    public void Print(params IEnumerable<string> lines)
    {
        foreach (string line in lines)
        {
            if (outputIsScreen)
            {
                DrawProgress("");
            }

            Out.WriteLine(line);
            if (outputIsScreen)
            {
                Out.Flush();
            }
        }
    }

    /// <summary>Prints one document. Lazy sequences in it are written as they are enumerated.</summary>
    public void PrintJson(object document)
    {
        _jsonIsOnScreen = outputIsScreen;
        DrawProgress("");
        JsonSerializer.Serialize(output, document, JsonOptions);
        Print("");
    }

    /// <summary>Prints a line that is no result. Any thread may.</summary>
    public void Note(string line)
    {
        lock (_error)
        {
            DrawProgress("");
            _error.WriteLine(Text.Printable(line));
            _error.Flush();
        }
    }

    public void Report(WorkProgress value)
    {
        if (errorIsScreen && !_jsonIsOnScreen && Stopwatch.GetElapsedTime(_lastDrawn) >= RedrawTime)
        {
            _lastDrawn = Stopwatch.GetTimestamp();
            DrawProgress($"{value.Stage}: {value.Done:N0} of {value.Total:N0} ({100L * value.Done / value.Total} %)");
        }
    }

    public void Flush()
    {
        DrawProgress("");
        Out.Flush();
    }

    private void DrawProgress(string line)
    {
        lock (_error)
        {
            if (line.Length + _progressWidth > 0)
            {
                _error.Write($"{line.PadRight(_progressWidth)}\r");
                _error.Flush();
                _progressWidth = line.Length;
            }
        }
    }
}
