using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.InteropServices;
using Akin.Imaging;

namespace Akin.Classification;

/// <summary>Views that do not change when a shape is rotated, because each point sees the others from its own tangent.</summary>
/// <remarks>
/// The contour holds the detail. The convex hull is blind to the cuts and cracks that make a contour much longer. The
/// surroundings count holes too. The numbers were chosen on silhouettes.
/// </remarks>
internal sealed class TurningViews : IShapeViews
{
    // Partial aspect-ratio normalisation, for objects that are seen at an angle.
    private const float AspectNormalisation = 0.15f;

    private const int ContourPoints = 64;
    private const int CoarsePoints = 32;

    // Corners for each point of a sequence. A point's tangent is the chord over a step between points.
    private const int Fineness = 4;

    // The parts of the curve whose mean offsets describe a point: half of them ahead, half behind.
    private const int Stretches = 16;

    // Sequence units for the typical offset of a stretch, across the tangent and along it.
    private const float HeightScale = 30;
    private const float AdvanceScale = 18;

    // In radii of the shape: offsets that are typically smaller are noise, and are not scaled up.
    private const float LeastOffset = 0.02f;

    // A log-polar histogram whose rings lie at 1/4, 1/2, 1 and 2 radii, and its length in sequence units.
    private const int Rings = 4;
    private const int Sectors = 8;
    private const float InnerRing = 0.25f;
    private const float HistogramScale = 200;

    // A gap costs half the mean substitution between unrelated vectors.
    public IReadOnlyList<(BandedDistance Distance, float Weight)> Distances { get; } =
    [
        (new(Gap: 67, Band: 6, RotationStep: 2), 1),
        (new(Gap: 30, Band: 4, RotationStep: 1), 0.6f),
        (new(Gap: 80, Band: 4, RotationStep: 1), 0.25f),
    ];

    public Matrix3x2 Normalising(Outline outline) => Spread.Of(outline.Contours[0]).Principal(AspectNormalisation);

    public ByteVectors[] Describe(Outline outline)
    {
        Matrix3x2 principal = Normalising(outline);
        Vector2[][] contours = Array.ConvertAll(outline.Contours, contour => contour.Transformed(principal));
        return [Offsets(contours[0], ContourPoints), Offsets(contours[0].Hull(), CoarsePoints), Surroundings(contours)];
    }

    private static Vector2 SeenFrom(Vector2 tangent, Vector2 offset) =>
        new(Vector2.Dot(tangent, offset), Polygon.Cross(tangent, offset));

    /// <summary>Where each stretch of the curve lies from each point. Near stretches are short, and far ones long.</summary>
    private static ByteVectors Offsets(Vector2[] curve, int points)
    {
        Vector2[] fine = curve.Resampled(points * Fineness);
        var offsets = new Vector2[points * Stretches];
        for (int stretch = 0; stretch < Stretches; stretch++)
        {
            int Bound(int rank) => 1 + (rank * rank * ((fine.Length / 2) - 1) * 4 / (Stretches * Stretches));
            (int first, int way) = (Bound(stretch / 2), stretch % 2 == 0 ? 1 : -1);
            int end = Math.Max(first + 1, Bound((stretch / 2) + 1));
            Vector2 squares = Vector2.Zero;
            for (int point = 0; point < points; point++)
            {
                (int corner, Vector2 sum) = (point * Fineness, Vector2.Zero);
                for (int step = first; step < end; step++)
                {
                    sum += fine.Around(corner + (way * step));
                }

                Vector2 offset = SeenFrom(fine.Tangent(corner, Fineness / 2), (sum / (end - first)) - fine[corner]);
                (offsets[(point * Stretches) + stretch], squares) = (offset, squares + (offset * offset));
            }

            // Each stretch counts alike, or the far ones would drown the detail.
            Vector2 typical = Vector2.SquareRoot(squares / points) + new Vector2(LeastOffset);
            Vector2 scale = new Vector2(AdvanceScale, HeightScale) / typical;
            for (int at = stretch; at < offsets.Length; at += Stretches)
            {
                offsets[at] *= scale;
            }
        }

        return new ByteVectors(MemoryMarshal.Cast<Vector2, float>(offsets), 2 * Stretches);
    }

    /// <summary>How the corners of all contours lie round each point of the outer one: its shape context.</summary>
    private static ByteVectors Surroundings(Vector2[][] contours)
    {
        Vector2[] fine = contours[0].Resampled(CoarsePoints * Fineness);
        Vector2[] others = [.. contours.SelectMany(contour => contour).Where((_, i) => i % 2 == 1)];
        float[] values = new float[CoarsePoints * Rings * Sectors];
        for (int point = 0; point < CoarsePoints; point++)
        {
            Span<float> histogram = values.AsSpan(point * Rings * Sectors, Rings * Sectors);
            Vector2 tangent = fine.Tangent(point * Fineness, Fineness / 2);
            foreach (Vector2 other in others)
            {
                Count(SeenFrom(tangent, other - fine[point * Fineness]), histogram);
            }

            TensorPrimitives.Multiply(histogram, HistogramScale * HistogramScale / others.Length, histogram);
            TensorPrimitives.Sqrt<float>(histogram, histogram);
        }

        return new ByteVectors(values, Rings * Sectors);
    }

    private static void Count(Vector2 offset, Span<float> histogram)
    {
        float radius = Math.Clamp(MathF.Log2(offset.Length() / InnerRing), 0, Rings - 1.001f);
        float turn = ((MathF.Atan2(offset.Y, offset.X) / MathF.Tau) + 1) * Sectors;
        (int ring, int sector) = ((int)radius, (int)turn);
        (float outward, float onward) = (radius - ring, turn - sector);
        Span<float> inner = histogram[(ring * Sectors)..], outer = inner[Sectors..];
        inner[sector % Sectors] += (1 - outward) * (1 - onward);
        inner[(sector + 1) % Sectors] += (1 - outward) * onward;
        outer[sector % Sectors] += outward * (1 - onward);
        outer[(sector + 1) % Sectors] += outward * onward;
    }
}
