using System.Text.Json;
using Akin.Classification;
using Akin.Reference;
using BenchmarkDotNet.Attributes;

namespace Akin.Benchmarks;

/// <summary>All pairs of 125 photographs as strings of 16 histograms of 100 words. Akin's time includes packing.</summary>
public class HistogramAllPairs
{
    private readonly float[][][] _strings;
    private readonly VectorSequence[] _sequences;

    public HistogramAllPairs()
    {
        IMethod method = MethodRegistry.Create(new("sift-strings") { Scales = 1 });
        IEnumerable<object> cells = ImageSet.FromFolder(Workload.Locate("simplicity")).Images.Where((_, i) => i % 8 == 0)
            .Select(image => method.Encode(image.Open(1)));
        _strings = [.. method.Spell(cells, new()).Select(line => JsonSerializer.Deserialize<float[][]>(line)!)];
        _sequences = Array.ConvertAll(_strings, histograms => new VectorSequence(histograms));
    }

    [GlobalSetup]
    public void Check() => Workload.RequireSame(Akin(), Literal(), tolerance: 1e-5);

    [Benchmark(Baseline = true)]
    public double[] Literal() =>
        [.. from a in _strings from b in _strings select LiteralStrings.Histograms(a, b)[a.Length, b.Length]];

    [Benchmark]
    public double[] Akin() =>
        [.. HistogramDistance.L1.Prepare(_sequences).AllPairs(_sequences, Workload.OneThread).SelectMany(row => row)];
}
