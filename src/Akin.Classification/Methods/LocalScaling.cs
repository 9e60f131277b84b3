using System.Numerics.Tensors;
using Akin.Learning;

namespace Akin.Classification;

/// <summary>How the surroundings of an image are measured.</summary>
/// <param name="Neighbours">The nearest examples whose distances are averaged.</param>
/// <param name="Power">Of that mean. At -0.5 only ratios of distances count.</param>
internal sealed record Crowding(int Neighbours, float Power);

/// <summary>Measures a distance against how crowded the surroundings of its two ends are.</summary>
/// <remarks>
/// Plain images lie fairly near everything, and ragged ones far even from their own kind, so plain ones win too many
/// searches. Each end therefore multiplies the distance by a power of its mean distance to its nearest examples.
/// </remarks>
internal sealed class LocalScaling
{
    // A tenth of the distance between very similar images. It keeps the factor of many duplicates finite.
    private const float LeastRadius = 0.02f;

    // A factor lies well within this, and distances times two such cannot overflow.
    private const float LargestFactor = 1000;

    private readonly Crowding _crowding;
    private readonly float[] _factors;

    private LocalScaling(Crowding crowding, float[] factors) => (_crowding, _factors) = (crowding, factors);

    /// <summary>Finds each example's factor, which needs no labels, and scales the matrix by them.</summary>
    public static LocalScaling Fit(Crowding crowding, KernelMatrix distances, WorkOptions work)
    {
        int[] examples = [.. Enumerable.Range(0, distances.Count)];
        float[] factors = [.. work.Map("Scaling", examples, example => Factor(crowding, distances[example], own: example))];
        var scaling = new LocalScaling(crowding, factors);
        distances.Apply((example, row) => scaling.Scale(row, factors[example]));
        return scaling;
    }

    /// <exception cref="InvalidDataException">A factor is out of range.</exception>
    public static LocalScaling Read(Crowding crowding, BinaryReader reader, int examples)
    {
        float[] factors = [.. Enumerable.Range(0, examples).Select(_ => reader.ReadSingle())];
        return factors.All(factor => factor is > 0 and < LargestFactor)
            ? new LocalScaling(crowding, factors)
            : throw new InvalidDataException();
    }

    public void Write(BinaryWriter writer) => Array.ForEach(_factors, writer.Write);

    /// <summary>Scales the distances from a new image to all examples.</summary>
    public void Scale(Span<float> distances) => Scale(distances, Factor(_crowding, distances, own: -1));

    private static float Factor(Crowding crowding, ReadOnlySpan<float> distances, int own)
    {
        var nearest = new Shortlist(crowding.Neighbours, double.PositiveInfinity);
        for (int other = 0; other < distances.Length; other++)
        {
            if (other != own)
            {
                nearest.Offer(other, distances[other]);
            }
        }

        float radius = (float)nearest.Drain().Select(each => each.Distance).DefaultIfEmpty().Average();
        return MathF.Pow(LeastRadius + radius, crowding.Power);
    }

    private void Scale(Span<float> distances, float factor)
    {
        TensorPrimitives.Multiply(distances, _factors.AsSpan(0, distances.Length), distances);
        TensorPrimitives.Multiply(distances, factor, distances);
    }
}
