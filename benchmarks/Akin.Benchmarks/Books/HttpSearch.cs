using System.Diagnostics.CodeAnalysis;
using Akin.Spotting;
using Akin.Web;
using BenchmarkDotNet.Attributes;

namespace Akin.Benchmarks;

/// <summary>One search of a book, called directly and through the workbench's API on loopback.</summary>
[SuppressMessage("Design", "CA1001", Justification = "The clean-up disposes them.")]
public class HttpSearch
{
    private readonly Region _word = Transcription.Read(Workload.Locate("books/borrdisc/queries.tsv"))[0].Region;
    private Library _library = null!;
    private OpenFiles _served = null!;
    private Workbench _workbench = null!;
    private HttpClient _client = null!;

    [GlobalSetup]
    public async Task StartAsync()
    {
        _library = new Library(folder: Workload.Locate("books/borrdisc/scans"), fast: true);
        _served = new OpenFiles().Add(_library.IndexPath);
        _workbench = await Workbench.StartAsync(_served, new());
        _client = new HttpClient { BaseAddress = _workbench.Address };
        for (int i = 0; i < 60; i++)
        {
            await OverHttp();
        }
    }

    [GlobalCleanup]
    public async Task StopAsync()
    {
        await _workbench.DisposeAsync();
        Array.ForEach<IDisposable>([_client, _served, _library], each => each.Dispose());
    }

    [Benchmark(Baseline = true)]
    public int Direct() => _served.Books[0].Content.Spot(Query.At(_word)).Hits.Count;

    [Benchmark]
    public Task<string> OverHttp() => _client.GetStringAsync($"api/indexes/books/search?at={_word.Spelled}");
}
