using System.Runtime.InteropServices;

namespace Akin.Benchmarks;

/// <summary>Debian's libedlib-dev.</summary>
internal static partial class Edlib
{
    public static IEnumerable<double> AllPairs(byte[][] queries, byte[][] references) =>
        queries.SelectMany(query => references.Select(reference => (double)Distance(query, reference)));

    private static int Distance(byte[] query, byte[] target)
    {
        // Zeros ask for a global alignment's distance alone.
        Result result = Align(query, query.Length, target, target.Length, new Config(Limit: -1, 0, 0, 0, 0));
        Free(result);
        return result.Distance;
    }

    [LibraryImport("edlib", EntryPoint = "edlibAlign")]
    private static partial Result Align(byte[] query, int queryLength, byte[] target, int targetLength, Config config);

    [LibraryImport("edlib", EntryPoint = "edlibFreeAlignResult")]
    private static partial void Free(Result result);

    private readonly record struct Config(int Limit, int Mode, int Task, nint Equalities, int EqualityCount);

    private readonly record struct Result(
        int Status, int Distance, nint Ends, nint Starts, int Locations, nint Alignment, int AlignmentLength, int AlphabetLength);
}
