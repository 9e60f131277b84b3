using BenchmarkDotNet.Attributes;

namespace Akin.Benchmarks;

/// <summary>Two threads against one, from the raw strings to the last result.</summary>
public class Scaling() : ChainBenchmark("eight")
{
    [Benchmark(Baseline = true), BenchmarkCategory("all pairs")]
    public double AllPairsOnOne() => AllPairs(Levenshtein.Unit, threads: 1);

    [Benchmark, BenchmarkCategory("all pairs")]
    public double AllPairsOnTwo() => AllPairs(Levenshtein.Unit, threads: 2);

    [Benchmark(Baseline = true), BenchmarkCategory("nearest")]
    public double CyclicNearestOnOne() => Nearest(threads: 1);

    [Benchmark, BenchmarkCategory("nearest")]
    public double CyclicNearestOnTwo() => Nearest(threads: 2);

    private double Nearest(int threads) =>
        CyclicDistance.Unit.Prepare(References).AllNearest(Queries, options: new() { Threads = threads })
            .Sum(nearest => nearest[0].Distance);
}
