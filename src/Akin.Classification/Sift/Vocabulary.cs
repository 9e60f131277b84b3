using System.Numerics.Tensors;
using Akin.Imaging;
using Akin.Learning;

namespace Akin.Classification;

/// <summary>Visual words: how descriptors become codes, and the codes of a region its histogram.</summary>
internal abstract class Vocabulary
{
    // Descriptors to learn from, and rounds of learning. More of either changed nothing.
    public const int SampleSize = 60_000;
    private const int Rounds = 15;

    /// <summary>One a row.</summary>
    public abstract Matrix Words { get; }

    /// <summary>With a sparsity, the words of sparse codes; without, the centres of clusters.</summary>
    public static Vocabulary Learn(Matrix descriptors, int words, float? sparsity, BatchOptions options) =>
        sparsity is float penalty
            ? new Sparse(SparseCoder.Learn(descriptors, words, penalty, Rounds, options))
            : new Nearest(KMeans.Fit(descriptors, words, Rounds, seed: 0, options));

    public static Vocabulary Read(BinaryReader reader, float? sparsity) =>
        Matrix.Read(reader, DenseSift.Dimension) is { Rows: <= MethodOptions.MostWords } words
            ? sparsity is float penalty ? new Sparse(new SparseCoder(words, penalty)) : new Nearest(new Centres(words))
            : throw new InvalidDataException();

    /// <summary>A row for each descriptor, with a column for each word.</summary>
    public abstract Matrix Code(Matrix descriptors);

    public abstract void Pool(ReadOnlySpan<float> code, Span<float> histogram);

    /// <summary>Completes a pooled histogram, and returns what it is to be divided by.</summary>
    public abstract float Finish(Span<float> histogram);

    /// <summary>Each descriptor counts once for its nearest word.</summary>
    private sealed class Nearest(Centres centres) : Vocabulary
    {
        public override Matrix Words => centres.Points;

        public override Matrix Code(Matrix descriptors)
        {
            var codes = new Matrix(descriptors.Rows, centres.Count);
            foreach ((int row, int word) in centres.Nearest(descriptors).Index())
            {
                codes[row][word] = 1;
            }

            return codes;
        }

        public override void Pool(ReadOnlySpan<float> code, Span<float> histogram) =>
            TensorPrimitives.Add(histogram, code, histogram);

        // Roots keep one repeated texture from deciding the distance.
        public override float Finish(Span<float> histogram)
        {
            TensorPrimitives.Sqrt<float>(histogram, histogram);
            return TensorPrimitives.Sum<float>(histogram);
        }
    }

    /// <summary>Each descriptor is a sum of a few words, and a region keeps the largest code of each.</summary>
    private sealed class Sparse(SparseCoder coder) : Vocabulary
    {
        public override Matrix Words => coder.Atoms;

        public override Matrix Code(Matrix descriptors) => coder.Code(descriptors);

        public override void Pool(ReadOnlySpan<float> code, Span<float> histogram) =>
            TensorPrimitives.MaxNumber(histogram, code, histogram);

        public override float Finish(Span<float> histogram) => TensorPrimitives.Norm<float>(histogram);
    }
}
