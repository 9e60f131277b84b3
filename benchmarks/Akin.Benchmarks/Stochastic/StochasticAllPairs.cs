using Akin.Reference;
using BenchmarkDotNet.Attributes;

namespace Akin.Benchmarks;

/// <summary>Every pair of 20 digit contours, or 2 in a quick run, and 5,000 others. Akin's time includes packing.</summary>
[SingleCalls(3)]
public class StochasticAllPairs
{
    private const int Directions = 8;

    private readonly string[] _queries;
    private readonly string[] _references;
    private readonly StochasticDistance _model;

    // By the input symbol and then the output symbol. The last of each is the empty one.
    private readonly double[][] _table;

    public StochasticAllPairs()
    {
        (string[] queries, _references) = Workload.Chains("eight");
        _queries = queries[..(Workload.IsQuick ? 2 : 20)];
        ReferenceSet<Symbols> prepared = Levenshtein.Unit.Prepare(_references);
        _model = StochasticDistance.Learn(
            queries[..50].Select(query => ((Symbols)query, (Symbols)_references[prepared.Nearest(query)[0].Index])),
            new() { MaxIterations = 10 });
        int?[] symbols = [.. Enumerable.Range('0', Directions), null];
        _table = Array.ConvertAll(symbols, from => Array.ConvertAll(symbols, to => _model.Probability(from, to)));
    }

    [GlobalSetup]
    public void Check()
    {
        var literal = new LiteralTransducer(_model.Probability);
        double[] akin = _model.Prepare(_references).Distances(_queries[0]);
        for (int i = 0; i < akin.Length; i += 50)
        {
            double exact = literal.Distance([.. _queries[0]], [.. _references[i]]);
            if (Math.Abs((akin[i] / exact) - 1) > 1e-12 || Math.Abs((Rescaling(_queries[0], _references[i]) / exact) - 1) > 1e-4)
            {
                throw new InvalidOperationException("Akin or its peer disagrees with the sum in logarithms.");
            }
        }

        AkinStochastic();
    }

    [Benchmark(Baseline = true)]
    public double ScalarRescaling() => _queries.Sum(query => _references.Sum(reference => Rescaling(query, reference)));

    [Benchmark]
    public double AkinStochastic() => _model.Prepare(_references).AllPairs(_queries, Workload.OneThread).Sum(row => row.Sum());

    /// <summary>The forward pass in doubles. Each row is divided by the sum of the one before, with no pass of its own.</summary>
    private double Rescaling(string input, string output)
    {
        double[] insertions = _table[Directions];
        Span<double> row = stackalloc double[output.Length + 1];
        double sum = row[0] = 1, logScale = 0;
        for (int j = 0; j < output.Length; j++)
        {
            sum += row[j + 1] = row[j] * insertions[output[j] - '0'];
        }

        foreach (char symbol in input)
        {
            double[] changes = _table[symbol - '0'];
            double scale = 1 / sum, deletion = changes[Directions], diagonal = row[0] * scale;
            logScale += Math.Log(sum);
            double left = sum = row[0] = diagonal * deletion;
            for (int j = 0; j < output.Length; j++)
            {
                double up = row[j + 1] * scale;
                int code = output[j] - '0';
                sum += row[j + 1] = left = (diagonal * changes[code]) + (up * deletion) + (left * insertions[code]);
                diagonal = up;
            }
        }

        return -(logScale + Math.Log(row[^1] * insertions[Directions]));
    }
}
