namespace Akin.Benchmarks;

/// <summary>The data that the benchmarks run on. They are started from the root of the checkout.</summary>
internal static class Workload
{
    public const string QuickFlag = "--quick";

    public static bool IsQuick => Environment.GetCommandLineArgs().Contains(QuickFlag);

    public static BatchOptions OneThread { get; } = new() { Threads = 1 };

    public static string Locate(string relativePath) => Path.GetFullPath(Path.Combine("..", "shared", "data", relativePath));

    /// <summary>
    /// Digit contours in "four" or "eight" directions: 500 queries, or 50 in a quick run, and 5,000 references.
    /// </summary>
    public static (string[] Queries, string[] References) Chains(string directions)
    {
        string[] Read(string part) =>
            [.. File.ReadLines(Locate($"chains/{directions}-{part}.tsv")).Select(line => line.Split('\t')[1])];
        return (IsQuick ? Read("queries")[..50] : Read("queries"), Read("references"));
    }

    /// <summary>A ratio means nothing unless both sides compute the same thing.</summary>
    public static void RequireSame(IEnumerable<double> akin, IEnumerable<double> peer, double tolerance = 0)
    {
        if (!akin.SequenceEqual(peer, EqualityComparer<double>.Create((a, b) => Math.Abs(a - b) <= tolerance)))
        {
            throw new InvalidOperationException("Akin and its peer disagree.");
        }
    }
}
