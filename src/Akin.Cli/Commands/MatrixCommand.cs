using System.CommandLine;
using Akin.Files;

namespace Akin.Cli;

internal sealed class MatrixCommand : AkinCommand
{
    private readonly Argument<string> _queries = MetricFlags.Queries();
    private readonly Argument<string?> _references = new("REFERENCES")
    {
        Description = "The sequences of the columns. The queries by default.",
        Arity = ArgumentArity.ZeroOrOne,
    };

    private readonly Option<string?> _out = new("--out")
    {
        Description = "Write a .npy, .csv or .libsvm file.",
        HelpName = "FILE",
    };
    private readonly Option<double?> _gamma =
        Flags.Amount(
            "--gamma", "For .libsvm, the kernel is exp(-gamma * distance). By default 1 over the references' mean distance.");

    private readonly Option<int> _threads = Flags.Threads();
    private readonly MetricFlags _metric;
    private readonly ClusterFlags _cluster;

    public MatrixCommand()
        : base(
            "matrix",
            "Measure the distance from every query to every reference.",
            "akin matrix chains.tsv --costs angle8 --out distances.npy")
    {
        Add(_queries);
        Add(_references);
        _metric = new MetricFlags(this);
        Add(_out);
        Add(_gamma);
        Add(_threads);
        _cluster = new ClusterFlags(this);
    }

    protected override void Run(Invocation call)
    {
        string? path = call.Get(_out);
        Format? format = ChooseFormat(call, path);
        using AtomicFile? file = format is null ? null : call.CreateOutput(_out, format.Kind);
        IMetric metric = _metric.Read(call);

        // A mistyped name should not wait for a worker.
        if (new[] { call.Get(_queries), call.Get(_references) }.OfType<string>().FirstOrDefault(IsMissing) is { } missing)
        {
            throw new InputException(missing, InputFile.Missing);
        }

        (int rows, int columns) = _cluster.Run(call, call.Work(_threads), work =>
        {
            using ISearch search = metric.Open(call.Get(_queries), call.Get(_references), work, call.Terminal.Note);
            if (file is null)
            {
                Print(call, search);
            }
            else
            {
                format!.Write(file.Stream, search);
            }

            return (search.QueryCount, search.References.Count);
        });
        if (file is not null)
        {
            file.Commit();
            call.Summarise(new { file = path, rows, columns }, $"Wrote {rows} x {columns} values to {path}.");
        }
    }

    private static bool IsMissing(string path) => !Path.Exists(path);

    private static void Print(Invocation call, ISearch search)
    {
        if (call.WantsJson)
        {
            call.Terminal.PrintJson(new { distances = search.Rows().Select(row => row.Distances) });
        }
        else
        {
            call.Terminal.Print(search.Rows().Select(row => string.Join('\t', row.Distances.Select(Text.Number))));
        }
    }

    private static string? Extension(string? path) => Path.GetExtension(path)?.ToLowerInvariant();

    private Format? ChooseFormat(Invocation call, string? path) => Extension(path) switch
    {
        ".libsvm" => new(
            FileKind.LibsvmKernel, (stream, search) => LibsvmKernel.Write(stream, search, call.Get(_gamma), call.Terminal.Note)),
        _ when call.Has(_gamma) => throw new UsageException("--gamma needs --out FILE.libsvm."),
        ".npy" => new(FileKind.NumPyArray, NpyMatrix.Write),
        ".csv" => new(FileKind.MatrixTable, CsvMatrix.Write),
        null => null,
        _ => throw new UsageException($"--out takes a name that ends in .npy, .csv or .libsvm, not '{path}'."),
    };

    private sealed record Format(FileKind Kind, Action<Stream, ISearch> Write);
}
