using Akin.Classification;
using Akin.Imaging;
using Akin.Learning;
using BenchmarkDotNet.Attributes;

namespace Akin.Benchmarks;

/// <summary>Descriptors of 4 x 4 cells of 4 pixels, one every 4 pixels, for 20 photographs at 384 x 256.</summary>
public class Sift
{
    private const int Width = 384;
    private const int Height = 256;

    private readonly Matrix[] _images;
    private readonly float[][] _pixels;

    public Sift()
    {
        _images = [.. ImageSet.FromFolder(Workload.Locate("simplicity")).Images.Where((_, i) => i % 50 == 0)
            .Select(image => Resizing.To(image.Open(1).Grey(), (Width, Height)))];
        _pixels = Array.ConvertAll(_images, image => Enumerable.Range(0, Height).SelectMany(y => image[y].ToArray()).ToArray());
    }

    [GlobalSetup]
    public void Check() => Workload.RequireSame([Akin()], [VlfeatFast()]);

    [Benchmark(Baseline = true)]
    public int VlfeatFast()
    {
        using var filter = new Vlfeat(Width, Height, step: 4, binSize: 4);
        return _pixels.Sum(filter.Describe);
    }

    [Benchmark]
    public int Akin() =>
        _images.Sum(image => Patches.Rows(GradientCells.Of(image), SiftScale.All[0].Describe).Sum(row => row.Descriptors.Rows));
}
