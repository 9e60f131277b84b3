using BenchmarkDotNet.Attributes;

namespace Akin.Benchmarks;

[SingleCalls(2)]
public class CyclicNearest() : ChainBenchmark("four")
{
    [GlobalSetup]
    public void WarmUp() => _ = AkinExactCyclic() + AkinExactCyclic();

    [Benchmark(Baseline = true)]
    public double EdlibPlain() => Edlib.AllPairs(QueryBytes, ReferenceBytes).Sum();

    [Benchmark]
    public double AkinExactCyclic() => Nearest(CyclicDistance.Unit);
}
