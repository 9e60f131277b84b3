using BenchmarkDotNet.Attributes;

namespace Akin.Benchmarks;

/// <summary>Stretches of real contours, in enough different pairs that the processor cannot learn one's branches.</summary>
[MemoryDiagnoser(displayGenColumns: false)]
public class OnePair
{
    private const int Pairs = 256;

    private (string Source, string Target)[] _pairs = [];

    [Params(8, 16, 64, 250, 1000)]
    public int Length { get; set; }

    [GlobalSetup]
    public void Cut()
    {
        string text = string.Concat(Workload.Chains("eight").References);
        string Stretch(int start) => text.Substring(start, Length);
        _pairs = [.. Enumerable.Range(0, Pairs).Select(i => (Stretch(2000 * i), Stretch((2000 * i) + 1000)))];
        Workload.RequireSame([Akin(), Akin()], [Quick(), Fast()]);
    }

    [Benchmark(Baseline = true, OperationsPerInvoke = Pairs, Description = "Quickenshtein")]
    public double Quick() => Total(static (a, b) => Quickenshtein.Levenshtein.GetDistance(a, b));

    [Benchmark(OperationsPerInvoke = Pairs, Description = "Fastenshtein")]
    public double Fast() => Total(static (a, b) => Fastenshtein.Levenshtein.Distance(a, b));

    [Benchmark(OperationsPerInvoke = Pairs)]
    public double Akin() => Total(static (a, b) => Levenshtein.Unit.Between(a, b));

    private double Total(Func<string, string, double> distance)
    {
        double total = 0;
        foreach ((string source, string target) in _pairs)
        {
            total += distance(source, target);
        }

        return total;
    }
}
