using System.Numerics;
using Akin.Imaging;

namespace Akin.Classification;

/// <summary>Views of a shape whose orientation matters: round its contour, down its rows and across its columns.</summary>
/// <remarks>
/// All three read one <see cref="DirectionField"/>, and so see holes. Rows and columns barely notice a loop that is
/// broken or filled, which sends the contour another way. The numbers were chosen on handwritten digits.
/// </remarks>
internal sealed class UprightViews : IShapeViews
{
    // Half aspect-ratio normalisation: a narrow 0 becomes like a wide one, and a 1 stays narrow.
    private const float AspectNormalisation = 0.5f;

    private const int ContourPoints = 32;

    // Each point's tangent is the chord over a step between points.
    private const int Fineness = 4;

    // In deviations of the shape: how far from a point, on each axis, its four surroundings lie.
    private const float Reach = 0.5f;

    // Sequence units for a deviation of position or a unit of tangent, for the field round a point, and for that in a band.
    private const float PlaceScale = 40;
    private const float SurroundingScale = 60;
    private const float BandScale = 100;

    // The bands cover this many deviations to each side of the middle.
    private const float Extent = 2;
    private const int Bands = 16;
    private const int CellsPerBand = 6;

    private static readonly Vector2[] Surroundings =
        [new(Reach, Reach), new(-Reach, Reach), new(Reach, -Reach), new(-Reach, -Reach)];

    // A gap costs 0.4 to 0.5 of the mean substitution between unrelated vectors.
    public IReadOnlyList<(BandedDistance Distance, float Weight)> Distances { get; } =
        [(new(Gap: 52, Band: 6, RotationStep: 4), 1), (new(Gap: 85, Band: 2), 0.25f), (new(Gap: 85, Band: 2), 0.25f)];

    public Matrix3x2 Normalising(Outline outline) =>
        Spread.Of([.. outline.Contours.SelectMany(contour => contour)]).Upright(AspectNormalisation);

    public ByteVectors[] Describe(Outline outline)
    {
        Matrix3x2 upright = Normalising(outline);
        Vector2[][] contours = Array.ConvertAll(outline.Contours, contour => contour.Transformed(upright));
        var field = new DirectionField(contours);
        (Vector2 across, Vector2 down) = (Vector2.UnitX, Vector2.UnitY);
        return [Round(contours[0], field), Sweep(field, down, across), Sweep(field, across, down)];
    }

    private static ByteVectors Round(Vector2[] contour, DirectionField field)
    {
        Vector2[] fine = contour.Resampled(ContourPoints * Fineness);
        int dimension = 4 + (Surroundings.Length * DirectionField.Directions);
        float[] values = new float[ContourPoints * dimension];
        for (int point = 0; point < ContourPoints; point++)
        {
            Span<float> vector = values.AsSpan(point * dimension, dimension);
            Vector2 place = fine[point * Fineness];
            (PlaceScale * place).CopyTo(vector);
            (PlaceScale * fine.Tangent(point * Fineness, Fineness / 2)).CopyTo(vector[2..]);
            for (int i = 0; i < Surroundings.Length; i++)
            {
                field.Sample(place + Surroundings[i], SurroundingScale, vector[(4 + (i * DirectionField.Directions))..]);
            }
        }

        return new ByteVectors(values, dimension);
    }

    private static ByteVectors Sweep(DirectionField field, Vector2 onward, Vector2 along)
    {
        static float Middle(int part, int parts) => Extent * (((2f * part) + 1 - parts) / parts);

        float[] values = new float[Bands * CellsPerBand * DirectionField.Directions];
        for (int cell = 0; cell < Bands * CellsPerBand; cell++)
        {
            Vector2 place = (Middle(cell / CellsPerBand, Bands) * onward) + (Middle(cell % CellsPerBand, CellsPerBand) * along);
            field.Sample(place, BandScale, values.AsSpan(cell * DirectionField.Directions));
        }

        return new ByteVectors(values, CellsPerBand * DirectionField.Directions);
    }
}
