using Akin.Learning;
using BenchmarkDotNet.Attributes;

namespace Akin.Benchmarks;

/// <summary>Ten machines, each digit against the rest, on an edit kernel of 5,000 contours, or 1,000 in a quick run.</summary>
public class SvmTraining
{
    private const double Penalty = 10;

    private readonly int[] _classes;
    private readonly KernelMatrix _kernel;
    private readonly Libsvm _libsvm;

    public SvmTraining()
    {
        string[][] lines =
        [
            .. File.ReadLines(Workload.Locate("chains/eight-references.tsv"))
                .Where((_, i) => !Workload.IsQuick || i % 5 == 0).Select(line => line.Split('\t')),
        ];
        _classes = Array.ConvertAll(lines, line => line[0][0] - '0');
        ReferenceSet<Symbols> references = Levenshtein.Unit.Prepare(lines.Select(line => line[1]));
        _kernel = new KernelMatrix(lines.Length, (i, row) =>
        {
            double[] distances = references.Distances(lines[i][1]);
            for (int j = 0; j < row.Length; j++)
            {
                row[j] = (float)Math.Exp(-4 * distances[j] / (lines[i][1].Length + lines[j][1].Length));
            }
        });
        _libsvm = new Libsvm(_kernel);
    }

    [GlobalSetup]
    public void Check()
    {
        float[] signs = Array.ConvertAll(_classes, each => each == 0 ? 1f : -1f);
        var solved = new Smo(_kernel, SupportVectorMachine.Diagonal(_kernel), signs, Penalty, Lanes.Widest, default);
        int akin = solved.Weights.ToArray().Count(weight => weight != 0);
        if (Math.Abs(akin - TrainLibsvm(0)) > akin / 20)
        {
            throw new InvalidOperationException("Akin and LIBSVM disagree on the support vectors.");
        }
    }

    [Benchmark(Baseline = true)]
    public int LibsvmOneAgainstAll() => Enumerable.Range(0, 10).Sum(TrainLibsvm);

    [Benchmark]
    public object AkinOneAgainstAll() =>
        SupportVectorMachine.Train(_kernel, _classes, new SvmSettings(null, Penalty), Workload.OneThread);

    private int TrainLibsvm(int digit) => _libsvm.Train(Array.ConvertAll(_classes, each => each == digit ? 1.0 : -1.0), Penalty);
}
