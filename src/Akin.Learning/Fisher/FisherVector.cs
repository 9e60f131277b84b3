using System.Numerics.Tensors;
using System.Runtime.CompilerServices;

namespace Akin.Learning;

/// <summary>
/// How some points differ from a mixture, in each component's means and variances (Perronnin, Sánchez and Mensink).
/// </summary>
internal static class FisherVector
{
    public static int Length(GaussianMixture mixture) => 2 * mixture.Count * mixture.Dimension;

    /// <summary>
    /// Signed square roots and a unit norm for each component (intra-normalisation) ensure that one repeated texture does
    /// not outweigh the rest.
    /// </summary>
    /// <param name="mixture">The mixture.</param>
    /// <param name="sums">For each component, its shares of the points' <see cref="GaussianMixture.Powers"/>.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static QuantisedVector Of(GaussianMixture mixture, Matrix sums)
    {
        int size = mixture.Dimension;
        using var values = new Scratch<float>(Length(mixture));
        Span<float> roots = stackalloc float[2 * size];
        for (int k = 0; k < mixture.Count; k++)
        {
            ReadOnlySpan<float> sum = sums[k], means = mixture.Means(k), variances = mixture.Variances(k);
            Span<float> part = values.Span.Slice(2 * k * size, 2 * size);
            float count = sum[^1];
            for (int d = 0; d < size; d++)
            {
                float offset = sum[d] - (count * means[d]), scatter = sum[size + d] - (means[d] * (sum[d] + offset));
                part[d] = offset / MathF.Sqrt(variances[d]);
                part[size + d] = ((scatter / variances[d]) - count) * MathF.Sqrt(0.5f);
            }

            TensorPrimitives.Abs<float>(part, roots);
            float total = TensorPrimitives.Sum<float>(roots);
            TensorPrimitives.Multiply(roots, total > 0 ? 1 / total : 0, roots);
            TensorPrimitives.Sqrt<float>(roots, roots);
            TensorPrimitives.CopySign<float>(roots, part, part);
        }

        return QuantisedVector.From(values.Span);
    }
}
