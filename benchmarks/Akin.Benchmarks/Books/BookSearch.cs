using Akin.Learning;
using Akin.Reference;
using Akin.Spotting;
using Akin.Spotting.Gradient;
using BenchmarkDotNet.Attributes;

namespace Akin.Benchmarks;

/// <summary>Two queries by example on the fast encoder's pages. The literal search is given its frames ready-made.</summary>
[SingleCalls(2)]
public class BookSearch : IDisposable
{
    private static readonly WorkOptions OneThread = new() { Threads = 1 };

    private readonly Transcription[] _queries = Library.Read("queries.tsv")[..(Workload.IsQuick ? 1 : 2)];
    private Library _library = null!;
    private float[][][] _lines = [];

    [GlobalSetup]
    public void Load()
    {
        _library = new Library(fast: true);
        _lines = [.. _library.Index.Pages.SelectMany(_library.Lines).Select(line => Rows(FrameFeatures.Of(line.Ink)))];
        Array.ForEach(Library.Read("queries.tsv")[^20..], query => _library.Index.Spot(Query.At(query.Region)));
    }

    [GlobalCleanup]
    public void Dispose()
    {
        _library?.Dispose();
        _library = null!;
        GC.SuppressFinalize(this);
    }

    /// <summary>The shifted examples are stood in for by the example itself, which costs the same.</summary>
    [Benchmark(Baseline = true)]
    public double LiteralExhaustive() => _queries.Sum(query =>
    {
        LineSpan example = LineSpan.At(_library.Lines(query.Region.Page), query.Region.Box)!;
        (float[][] rows, float[][] around) = (Rows(example.Frames()), Rows(example.Widen(48).Frames()));
        return _lines.Min(line =>
            LiteralSearch.Ends(LiteralSearch.Costs(line, [rows, rows, rows], around), new double[line.Length], 0.1, 0.1).Min());
    });

    [Benchmark]
    public int AkinExhaustive() => Search(exhaustively: true);

    [Benchmark]
    public int Akin() => Search(exhaustively: false);

    private static float[][] Rows(Matrix frames) => [.. Enumerable.Range(0, frames.Rows).Select(row => frames[row].ToArray())];

    private int Search(bool exhaustively) => _queries.Sum(
        query => _library.Index.Spot(Query.At(query.Region), new() { IsExhaustive = exhaustively }, OneThread).Hits.Count);
}
