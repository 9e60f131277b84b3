using System.Runtime.InteropServices;

namespace Akin.Benchmarks;

/// <summary>
/// Debian's libparasail-dev. Its striped kernel is faster, but wrong when opening a gap costs as much as extending it.
/// </summary>
internal static partial class Parasail
{
    private const string Library = "parasail";

    /// <summary>The edit distances under angle8 costs, with one profile a query.</summary>
    public static IEnumerable<double> AllPairs(byte[][] queries, byte[][] references)
    {
        nint matrix = CreateMatrix("01234567", 0, -1);
        for (int cell = 0; cell < 8 * 8; cell++)
        {
            int apart = Math.Abs((cell / 8) - (cell % 8));
            SetValue(matrix, cell / 8, cell % 8, -Math.Min(apart, 8 - apart));
        }

        foreach (byte[] query in queries)
        {
            nint profile = CreateProfile(query, query.Length, matrix);
            foreach (byte[] reference in references)
            {
                nint result = Align(profile, reference, reference.Length, open: 1, extend: 1);
                yield return -Score(result);
                FreeResult(result);
            }

            FreeProfile(profile);
        }

        FreeMatrix(matrix);
    }

    [LibraryImport(Library, EntryPoint = "parasail_matrix_create", StringMarshalling = StringMarshalling.Utf8)]
    private static partial nint CreateMatrix(string alphabet, int match, int mismatch);

    [LibraryImport(Library, EntryPoint = "parasail_matrix_set_value")]
    private static partial void SetValue(nint matrix, int row, int column, int value);

    [LibraryImport(Library, EntryPoint = "parasail_profile_create_16")]
    private static partial nint CreateProfile(byte[] query, int length, nint matrix);

    [LibraryImport(Library, EntryPoint = "parasail_nw_scan_profile_16")]
    private static partial nint Align(nint profile, byte[] reference, int length, int open, int extend);

    [LibraryImport(Library, EntryPoint = "parasail_result_get_score")]
    private static partial int Score(nint result);

    [LibraryImport(Library, EntryPoint = "parasail_result_free")]
    private static partial void FreeResult(nint result);

    [LibraryImport(Library, EntryPoint = "parasail_profile_free")]
    private static partial void FreeProfile(nint profile);

    [LibraryImport(Library, EntryPoint = "parasail_matrix_free")]
    private static partial void FreeMatrix(nint matrix);
}
