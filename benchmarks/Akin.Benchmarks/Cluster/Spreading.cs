using System.Diagnostics.CodeAnalysis;
using Akin.Testing;
using BenchmarkDotNet.Attributes;

namespace Akin.Benchmarks;

/// <summary>Whole commands of over a minute, on two local threads and on two workers of one thread each.</summary>
[SingleCalls(1)]
[SuppressMessage("Design", "CA1001", Justification = "The clean-up disposes them.")]
public class Spreading
{
    private DirectoryInfo _folder = null!;
    private LoopbackCluster _cluster = null!;
    private string[] _command = null!;

    [Params("index", "matrix")]
    public string Command { get; set; } = "";

    [GlobalSetup]
    public void Start()
    {
        (_folder, _cluster) = (Directory.CreateTempSubdirectory("akin-"), new LoopbackCluster());
        _cluster.AddWorker();
        _cluster.AddWorker();
        _command = Command == "index"
            ? ["index", CopyScans(copies: Workload.IsQuick ? 3 : 40), "--out"]
            : ["matrix", CopyQueries(copies: Workload.IsQuick ? 1 : 10), Workload.Locate("chains/eight-references.tsv"),
               "--metric", "cyclic", "--out"];
    }

    [GlobalCleanup]
    public void Stop()
    {
        _cluster.Dispose();
        _folder.Delete(recursive: true);
    }

    [Benchmark(Baseline = true)]
    public string TwoThreads()
    {
        using var akin = Child.Akin([.. _command, NewOutput(), "--threads", "2"]);
        return akin.Finish();
    }

    [Benchmark]
    public string TwoWorkers() => _cluster.Start([.. _command, NewOutput()]).Finish();

    private string NewOutput() => Path.Join(_folder.FullName, $"{Guid.NewGuid()}.{(Command == "index" ? "akin" : "npy")}");

    private string CopyScans(int copies)
    {
        string folder = _folder.CreateSubdirectory("scans").FullName;
        string[] scans = [.. Library.Books.SelectMany(book => Directory.GetFiles(Path.Join(book, "scans")))];
        for (int page = 0; page < copies * scans.Length; page++)
        {
            string scan = scans[page % scans.Length];
            File.Copy(scan, Path.Join(folder, $"{page}{Path.GetExtension(scan)}"));
        }

        return folder;
    }

    private string CopyQueries(int copies)
    {
        string path = Path.Join(_folder.FullName, "queries.txt");
        File.WriteAllLines(path, Enumerable.Repeat(Workload.Chains("eight").Queries, copies).SelectMany(queries => queries));
        return path;
    }
}
