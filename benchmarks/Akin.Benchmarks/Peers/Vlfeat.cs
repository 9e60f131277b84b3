using System.Runtime.InteropServices;

namespace Akin.Benchmarks;

/// <summary>Dense SIFT from Debian's libvlfeat-dev, in its fast mode, for images of one size.</summary>
internal sealed unsafe partial class Vlfeat : IDisposable
{
    private readonly Filter* _filter;

    public Vlfeat(int width, int height, int step, int binSize)
    {
        _filter = New(width, height, step, binSize);
        _filter->UseFlatWindow = 1;
    }

    /// <summary>Describes an image, and returns the number of its descriptors.</summary>
    public int Describe(float[] pixels)
    {
        Process(_filter, pixels);
        return _filter->Frames;
    }

    public void Dispose() => Delete(_filter);

    [LibraryImport("vl", EntryPoint = "vl_dsift_new_basic")]
    private static partial Filter* New(int width, int height, int step, int binSize);

    [LibraryImport("vl", EntryPoint = "vl_dsift_process")]
    private static partial void Process(Filter* filter, float[] pixels);

    [LibraryImport("vl", EntryPoint = "vl_dsift_delete")]
    private static partial void Delete(Filter* filter);

    // The accessors of VlDsiftFilter are inline, so the library exports none.
    [StructLayout(LayoutKind.Explicit)]
    private struct Filter
    {
        [FieldOffset(52)]
        public int UseFlatWindow;

        [FieldOffset(64)]
        public int Frames;
    }
}
