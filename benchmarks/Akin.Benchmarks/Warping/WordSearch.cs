using Akin.Reference;
using BenchmarkDotNet.Attributes;

namespace Akin.Benchmarks;

/// <summary>One query against words of about 6 characters, of about 16 columns of 6 features. Packing is not timed.</summary>
public class WordSearch
{
    private const int Wanted = 10;

    private readonly float[][][][] _words = Words(Workload.IsQuick ? 200 : 2000);
    private readonly float[][][] _wholeWords;
    private readonly VectorSequence[] _query;
    private readonly VectorSequence _wholeQuery;
    private readonly ReferenceSet<IReadOnlyList<VectorSequence>> _mergeSplit;
    private readonly ReferenceSet<VectorSequence> _dtw;

    public WordSearch()
    {
        _wholeWords = Array.ConvertAll(_words, LiteralWarping.Join);
        (_query, _wholeQuery) = (Characters(_words[0]), new VectorSequence(_wholeWords[0]));
        _mergeSplit = MergeSplitDistance.Standard.Prepare(_words.Select(Characters));
        _dtw = DtwDistance.Euclidean.Prepare(_wholeWords.Select(word => new VectorSequence(word)));
    }

    [GlobalSetup]
    public void Check()
    {
        // The literal algorithms sum in double precision.
        Workload.RequireSame(AkinDtw(), LiteralDtw(), tolerance: 1e-5);
        Workload.RequireSame(AkinMergeSplit(), LiteralMergeSplit(), tolerance: 1e-5);
    }

    [Benchmark(Baseline = true), BenchmarkCategory("dtw")]
    public double[] LiteralDtw() => Array.ConvertAll(_wholeWords, word => LiteralWarping.Dtw(_wholeWords[0], word));

    [Benchmark, BenchmarkCategory("dtw")]
    public double[] AkinDtw() => _dtw.Distances(_wholeQuery);

    [Benchmark, BenchmarkCategory("dtw")]
    public IReadOnlyList<Neighbour> AkinDtwNearest() => _dtw.Nearest(_wholeQuery, Wanted);

    [Benchmark(Baseline = true), BenchmarkCategory("merge-split")]
    public double[] LiteralMergeSplit() => Array.ConvertAll(_words, word => LiteralWarping.MergeSplit(_words[0], word));

    [Benchmark, BenchmarkCategory("merge-split")]
    public double[] AkinMergeSplit() => _mergeSplit.Distances(_query);

    [Benchmark, BenchmarkCategory("merge-split")]
    public IReadOnlyList<Neighbour> AkinMergeSplitNearest() => _mergeSplit.Nearest(_query, Wanted);

    private static VectorSequence[] Characters(float[][][] word) =>
        Array.ConvertAll(word, columns => new VectorSequence(columns));

    /// <summary>Noisy prints of random letters. Each word occurs about 20 times, and the first has 6 characters.</summary>
    private static float[][][][] Words(int count)
    {
        var random = new Random(1);
        T[] Some<T>(int length, Func<int, T> next) => [.. Enumerable.Range(0, length).Select(next)];
        float[][][] letters = Some(26, _ => Some(random.Next(10, 23), _ => Some(6, _ => random.NextSingle())));
        float[][][][] vocabulary = Some(count / 20, word => random.GetItems(letters, 4 + ((word + 2) % 5)));
        float[] Worn(float[] column) => Array.ConvertAll(column, value => value + (0.4f * random.NextSingle()));
        float[][] Printed(float[][] letter) => Array.ConvertAll(letter, Worn);
        return Some(count, word => Array.ConvertAll(vocabulary[word % vocabulary.Length], Printed));
    }
}
