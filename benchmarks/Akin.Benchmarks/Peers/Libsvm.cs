using System.Runtime.InteropServices;
using Akin.Learning;

namespace Akin.Benchmarks;

/// <summary>Debian's libsvm-dev, on a precomputed kernel with its default settings and a cache that holds every row.</summary>
internal sealed unsafe partial class Libsvm
{
    private const int Precomputed = 4;

    private readonly Node[] _nodes;
    private readonly nint[] _rows;

    public Libsvm(KernelMatrix kernel)
    {
        // A row is its serial number, its values, and an end mark.
        int width = kernel.Count + 2;
        (_nodes, _rows) = (GC.AllocateArray<Node>(kernel.Count * width, pinned: true), new nint[kernel.Count]);
        for (int i = 0; i < kernel.Count; i++)
        {
            Node[] row = [new(0, i + 1), .. kernel[i].ToArray().Select((value, j) => new Node(j + 1, value)), new(-1, 0)];
            row.CopyTo(_nodes, i * width);
            _rows[i] = Marshal.UnsafeAddrOfPinnedArrayElement(_nodes, i * width);
        }

        SetPrinter(&Discard);
    }

    /// <summary>Trains one machine, and gives its number of support vectors.</summary>
    public int Train(double[] signs, double penalty)
    {
        fixed (double* labels = signs)
        fixed (nint* rows = _rows)
        {
            var settings = new Parameter(
                0, Precomputed, 0, 0, 0, CacheMegabytes: 500, Tolerance: 1e-3, penalty, 0, 0, 0, 0, 0, Shrinking: 1, 0);
            nint model = Train(new Problem(signs.Length, (nint)labels, (nint)rows), settings);
            int support = SupportVectors(model);
            Free(ref model);
            GC.KeepAlive(_nodes);
            return support;
        }
    }

    [UnmanagedCallersOnly]
    private static void Discard(nint text)
    {
    }

    [LibraryImport("svm", EntryPoint = "svm_train")]
    private static partial nint Train(in Problem problem, in Parameter parameter);

    [LibraryImport("svm", EntryPoint = "svm_get_nr_sv")]
    private static partial int SupportVectors(nint model);

    [LibraryImport("svm", EntryPoint = "svm_free_and_destroy_model")]
    private static partial void Free(ref nint model);

    [LibraryImport("svm", EntryPoint = "svm_set_print_string_function")]
    private static partial void SetPrinter(delegate* unmanaged<nint, void> print);

    private readonly record struct Node(int Index, double Value);

    private readonly record struct Problem(int Count, nint Labels, nint Rows);

    private readonly record struct Parameter(
        int Type, int Kernel, int Degree, double Gamma, double Offset, double CacheMegabytes, double Tolerance, double Penalty,
        int WeightCount, nint WeightLabels, nint Weights, double Nu, double P, int Shrinking, int Probability);
}
