using BenchmarkDotNet.Attributes;

namespace Akin.Benchmarks;

public class CyclicNearest() : ChainBenchmark("four")
{
    [Benchmark(Baseline = true)]
    public double EdlibPlain() => Edlib.AllPairs(QueryBytes, ReferenceBytes).Sum();

    [Benchmark]
    public double AkinExactCyclic() =>
        CyclicDistance.Unit.Prepare(References).AllNearest(Queries, options: Workload.OneThread).Sum(nearest => nearest[0].Distance);
}
