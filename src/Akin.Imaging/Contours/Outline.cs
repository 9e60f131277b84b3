using System.Numerics;
using System.Text.Json;

namespace Akin.Imaging;

/// <summary>A shape's contours as polygons of whole-numbered corners, at one size whatever the image's.</summary>
internal sealed class Outline
{
    // Corners of the outer contour: four for each point of the longest sequence that is made from it.
    private const int Corners = 256;
    private const int FewestCorners = 4;

    // The shape's longer side. Rounding to whole numbers then loses nothing that a pixel holds.
    private const float Size = 10_000;

    // A hole under this share of the shape's area is a speck. The count bounds the work on halftones.
    private const double SpeckShare = 0.002;
    private const int MostHoles = 16;

    private Outline(Vector2[][] contours) => Contours = contours;

    /// <summary>
    /// The outer contour, clockwise, and then the holes, anticlockwise. Corners are about equally spaced in all.
    /// </summary>
    public Vector2[][] Contours { get; }

    public static Outline Trace(Silhouette shape)
    {
        // Smoothing takes the stairs out of slanting edges, whose length would otherwise change with rotation.
        Vector2[][] all =
            [.. PixelEdge.AllContours(shape.Mask).Select(edges => edges.Select(edge => edge.Middle).ToArray().Smoothed())];
        (double speck, double spacing) = (SpeckShare * all[0].Area(), all[0].Perimeter() / Corners);
        float scale = Size / Math.Max(shape.Mask.Width, shape.Mask.Height);
        int Share(Vector2[] contour) => Math.Clamp((int)Math.Round(contour.Perimeter() / spacing), FewestCorners, Corners);
        return new(
        [
            .. all.Skip(1).Where(hole => -hole.Area() > speck).OrderBy(hole => hole.Area()).Take(MostHoles).Prepend(all[0])
                .Select(contour => contour.Resampled(Share(contour)))
                .Select(contour => Array.ConvertAll(contour, corner => Vector2.Round((corner + new Vector2(0.5f)) * scale))),
        ]);
    }

    /// <exception cref="InvalidDataException">The values make no outline.</exception>
    public static Outline Read(BinaryReader reader)
    {
        IEnumerable<int> Repeat(int least, int most) =>
            reader.ReadInt16() is short count && count >= least && count <= most
                ? Enumerable.Range(0, count)
                : throw new InvalidDataException();

        return new([.. Repeat(1, MostHoles + 1).Select(_ =>
            Repeat(FewestCorners, Corners).Select(_ => new Vector2(reader.ReadInt16(), reader.ReadInt16())).ToArray())]);
    }

    public void Write(BinaryWriter writer)
    {
        writer.Write((short)Contours.Length);
        foreach (Vector2[] contour in Contours)
        {
            writer.Write((short)contour.Length);
            foreach (Vector2 corner in contour)
            {
                writer.Write((short)corner.X);
                writer.Write((short)corner.Y);
            }
        }
    }

    /// <summary>The shape with left and right swapped. Its contours still run the same way round.</summary>
    public Outline Mirrored() =>
        new([.. Contours.Select(contour => contour.Reverse().Select(corner => corner with { X = Size - corner.X }).ToArray())]);

    /// <summary>The outer contour as a JSON array of points.</summary>
    public override string ToString() => JsonSerializer.Serialize(Contours[0].Select(corner => new[] { corner.X, corner.Y }));
}
