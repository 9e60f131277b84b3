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
    public double CyclicNearestOnOne() => Nearest(CyclicDistance.Unit, threads: 1);

    [Benchmark, BenchmarkCategory("nearest")]
    public double CyclicNearestOnTwo() => Nearest(CyclicDistance.Unit, threads: 2);
}
