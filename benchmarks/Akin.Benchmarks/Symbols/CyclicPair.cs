using BenchmarkDotNet.Attributes;

namespace Akin.Benchmarks;

/// <summary>The exact cyclic distance of 10 unrelated pairs, with no cutoff to help.</summary>
public class CyclicPair() : ChainBenchmark("four")
{
    private readonly EditCosts _tenths = Benchmarks.AllPairs.Tenths();

    [Params(true, false)]
    public bool UnitCosts { get; set; }

    [Benchmark(Baseline = true)]
    public double Maes() => Run(CyclicAlgorithm.Maes);

    [Benchmark]
    public double Ranking() => Run(CyclicAlgorithm.Ranking);

    [Benchmark]
    public double Auto() => Run(CyclicAlgorithm.Auto);

    private double Run(CyclicAlgorithm algorithm)
    {
        var distance = new CyclicDistance(UnitCosts ? EditCosts.Unit : _tenths, algorithm);
        return Enumerable.Range(0, 10).Sum(i => distance.Between(References[i], References[^(i + 1)]));
    }
}
