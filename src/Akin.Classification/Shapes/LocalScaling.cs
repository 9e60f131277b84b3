using System.Numerics.Tensors;

namespace Akin.Classification;

/// <summary>Measures a distance against how crowded the surroundings of its two ends are.</summary>
/// <remarks>
/// Plain shapes lie fairly near everything, and ragged ones far even from their own kind, so plain ones win too many
/// searches. Each end therefore multiplies the distance by a power of its mean distance to its nearest examples.
/// </remarks>
/// <param name="factors">Each training example's factor.</param>
internal sealed class LocalScaling(float[] factors)
{
    private const int Neighbours = 10;

    // At -0.5 only ratios of distances would count. That suits silhouettes, and half of it suits digits.
    private const float Power = -0.35f;

    // A tenth of the distance between very similar shapes. It keeps the factor of many duplicates finite.
    private const float LeastRadius = 0.02f;

    public IReadOnlyList<float> Factors => factors;

    /// <summary>Finds the factors, which need no labels, and scales the matrix by them.</summary>
    public static LocalScaling Fit(KernelMatrix distances, WorkOptions work)
    {
        var scaling = new LocalScaling(
            [.. work.Map("Scaling", [.. Enumerable.Range(0, distances.Count)], i => Factor(distances[i], own: i))]);
        distances.Apply((example, row) => scaling.Scale(row, scaling.Factors[example]));
        return scaling;
    }

    /// <summary>Scales the distances from a new shape to all examples.</summary>
    public void Scale(Span<float> distances) => Scale(distances, Factor(distances, own: -1));

    private static float Factor(ReadOnlySpan<float> distances, int own)
    {
        var nearest = new Shortlist(Neighbours, double.PositiveInfinity);
        for (int other = 0; other < distances.Length; other++)
        {
            if (other != own)
            {
                nearest.Offer(other, distances[other]);
            }
        }

        return MathF.Pow(LeastRadius + (float)nearest.Drain().Select(each => each.Distance).DefaultIfEmpty().Average(), Power);
    }

    private void Scale(Span<float> distances, float factor)
    {
        TensorPrimitives.Multiply(distances, factors.AsSpan(0, distances.Length), distances);
        TensorPrimitives.Multiply(distances, factor, distances);
    }
}
