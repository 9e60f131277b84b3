using System.Numerics.Tensors;
using Akin.Learning;

namespace Akin.Classification;

/// <summary>How the density of examples around an image is estimated.</summary>
/// <param name="Neighbours">The nearest examples whose distances are averaged.</param>
/// <param name="Power">Of that mean. At -0.5 only ratios of distances count.</param>
internal sealed record LocalScalingSettings(int Neighbours, float Power);

/// <summary>Local scaling: normalises a distance by the density of examples around its two images, to reduce hubness.</summary>
/// <remarks>
/// Simple images are fairly near everything, and irregular ones far even from their own class, so simple ones win too many
/// searches. Each end therefore multiplies the distance by a power of its mean distance to its nearest examples.
/// </remarks>
internal sealed class LocalScaling
{
    // A tenth of the distance between very similar images. It keeps the factor of many duplicates finite.
    private const float LeastRadius = 0.02f;

    // A factor lies well within this, and distances times two such cannot overflow.
    private const float LargestFactor = 1000;

    private readonly LocalScalingSettings _settings;
    private readonly float[] _factors;

    private LocalScaling(LocalScalingSettings settings, float[] factors) => (_settings, _factors) = (settings, factors);

    /// <summary>Finds each example's factor, which needs no labels, and scales the matrix by them.</summary>
    public static LocalScaling Fit(LocalScalingSettings settings, KernelMatrix distances, WorkOptions work)
    {
        int[] examples = [.. Enumerable.Range(0, distances.Count)];
        float[] factors = [.. work.Map("Scaling", examples, example => Factor(settings, distances[example], own: example))];
        var scaling = new LocalScaling(settings, factors);
        distances.Apply((example, row) => scaling.Scale(row, factors[example]));
        return scaling;
    }

    /// <exception cref="InvalidDataException">A factor is out of range.</exception>
    public static LocalScaling Read(LocalScalingSettings settings, BinaryReader reader, int examples)
    {
        float[] factors = [.. Enumerable.Range(0, examples).Select(_ => reader.ReadSingle())];
        return factors.All(factor => factor is > 0 and < LargestFactor)
            ? new LocalScaling(settings, factors)
            : throw new InvalidDataException();
    }

    public void Write(BinaryWriter writer) => Array.ForEach(_factors, writer.Write);

    /// <summary>Scales the distances from a new image to all examples.</summary>
    public void Scale(Span<float> distances) => Scale(distances, Factor(_settings, distances, own: -1));

    private static float Factor(LocalScalingSettings settings, ReadOnlySpan<float> distances, int own)
    {
        var nearest = new Shortlist(settings.Neighbours, double.PositiveInfinity);
        for (int other = 0; other < distances.Length; other++)
        {
            if (other != own)
            {
                nearest.Offer(other, distances[other]);
            }
        }

        float radius = (float)nearest.Drain().Select(each => each.Distance).DefaultIfEmpty().Average();
        return MathF.Pow(LeastRadius + radius, settings.Power);
    }

    private void Scale(Span<float> distances, float factor)
    {
        TensorPrimitives.Multiply(distances, _factors.AsSpan(0, distances.Length), distances);
        TensorPrimitives.Multiply(distances, factor, distances);
    }
}
