using System.Numerics;
using Akin.Imaging;

namespace Akin.Classification;

/// <summary>What the shape method takes to be the same shape.</summary>
internal readonly record struct Pose(bool IgnoresRotation, bool IgnoresMirroring)
{
    // Sides that are drawn for each symbol of a contour.
    private const int Smoothness = 4;

    public IShapeViews Views => IgnoresRotation ? new TurningViews() : new UprightViews();

    /// <summary>The poses that the options leave open, the strictest first.</summary>
    public static Pose[] AllowedBy(MethodOptions options) =>
    [
        .. from rotation in Open(options.IgnoreRotation)
           from mirroring in Open(options.IgnoreMirroring)
           select new Pose(rotation, mirroring),
    ];

    public MethodOptions Resolve(MethodOptions options) =>
        options with { IgnoreRotation = IgnoresRotation, IgnoreMirroring = IgnoresMirroring };

    /// <summary>The alignment of the outer contours, which is the first view and has the largest weight.</summary>
    public Explanation Explain(Outline image, Outline example)
    {
        IShapeViews views = Views;
        ByteVectors[] theirs = views.Describe(example);
        Contour Divided(Outline outline)
        {
            Matrix3x2 normalising = views.Normalising(outline);
            Matrix3x2.Invert(normalising, out Matrix3x2 back);
            Vector2[] corners = outline.Contours[0].Transformed(normalising).Resampled(Smoothness * theirs[0].Count);
            return new Contour(corners.Transformed(back), Smoothness, outline.Contours[1..]);
        }

        Alignment[] Align(Outline outline) =>
            [.. views.Describe(outline).Select((own, k) => views.Distances[k].Distance.Align(own, theirs[k]))];
        double Total(Alignment[] all) => all.Zip(views.Distances, (alignment, view) => alignment.Distance * view.Weight).Sum();

        Outline[] ways = IgnoresMirroring ? [image, image.Mirrored()] : [image];
        (Outline way, Alignment[] alignments) = ways.Select(way => (way, All: Align(way))).MinBy(tried => Total(tried.All));
        return new ContourExplanation(Divided(way), Divided(example), alignments[0])
        {
            IsMirrored = way != image,
            MayTurn = IgnoresRotation,
        };
    }

    private static bool[] Open(bool? setting) => setting is bool given ? [given] : [false, true];
}
