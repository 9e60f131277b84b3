using System.Text;

namespace Akin.Benchmarks;

/// <summary>Work on every pair of a query and a reference contour. Akin's times include packing the references.</summary>
public abstract class ChainBenchmark
{
    protected ChainBenchmark(string directions)
    {
        (string[] queries, References) = Workload.Chains(directions);
        Queries = [.. queries.Select(Symbols.FromText)];
        QueryBytes = Array.ConvertAll(queries, Encoding.ASCII.GetBytes);
        ReferenceBytes = Array.ConvertAll(References, Encoding.ASCII.GetBytes);
    }

    protected Symbols[] Queries { get; }

    protected string[] References { get; }

    protected byte[][] QueryBytes { get; }

    protected byte[][] ReferenceBytes { get; }

    protected double AllPairs(SymbolDistance distance, int threads = 1) =>
        distance.Prepare(References).AllPairs(Queries, new() { Threads = threads }).Sum(row => row[0]);

    protected double Nearest(SymbolDistance distance, int threads = 1) =>
        distance.Prepare(References).AllNearest(Queries, options: new() { Threads = threads }).Sum(best => best[0].Distance);
}
