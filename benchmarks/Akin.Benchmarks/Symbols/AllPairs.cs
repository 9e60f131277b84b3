using BenchmarkDotNet.Attributes;

namespace Akin.Benchmarks;

[SingleCalls(2)]
public class AllPairs() : ChainBenchmark("eight")
{
    private readonly Levenshtein _angles = new(EditCosts.Angle8);
    private readonly Levenshtein _tenths = new(Tenths());

    [GlobalSetup]
    public void Check()
    {
        Workload.RequireSame(
            Levenshtein.Unit.Prepare(References).Distances(Queries[0]), Edlib.AllPairs(QueryBytes[..1], ReferenceBytes));
        Workload.RequireSame(
            _angles.Prepare(References).Distances(Queries[0]), Parasail.AllPairs(QueryBytes[..1], ReferenceBytes));
        _ = AkinUnit() + AkinAngle8() + AkinFractionalTable();
    }

    [Benchmark(Baseline = true), BenchmarkCategory("unit")]
    public double EdlibUnit() => Edlib.AllPairs(QueryBytes, ReferenceBytes).Sum();

    [Benchmark, BenchmarkCategory("unit")]
    public double AkinUnit() => AllPairs(Levenshtein.Unit);

    [Benchmark(Baseline = true), BenchmarkCategory("table")]
    public double ParasailAngle8() => Parasail.AllPairs(QueryBytes, ReferenceBytes).Sum();

    [Benchmark, BenchmarkCategory("table")]
    public double AkinAngle8() => AllPairs(_angles);

    /// <summary>The kernel that any table gets. Parasail's time does not depend on the costs.</summary>
    [Benchmark, BenchmarkCategory("table")]
    public double AkinFractionalTable() => AllPairs(_tenths);

    internal static EditCosts Tenths()
    {
        double[,] substitutions = new double[8, 8];
        for (int cell = 0; cell < 8 * 8; cell++)
        {
            substitutions[cell / 8, cell % 8] = ((cell / 8) - (cell % 8) + 8) % 8 * 3 / 10.0;
        }

        (double[] deletions, double[] insertions) = ([.. Enumerable.Repeat(0.9, 8)], [.. Enumerable.Repeat(1.1, 8)]);
        return EditCosts.FromTable("01234567", "01234567", substitutions, deletions, insertions);
    }
}
