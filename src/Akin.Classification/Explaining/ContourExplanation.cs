using System.Numerics;
using Akin.Imaging;
using static System.FormattableString;

namespace Akin.Classification;

/// <summary>A contour as the symbols of its sequence divide it.</summary>
/// <param name="Corners">Round the outside.</param>
/// <param name="CornersInSymbol">How many sides each symbol stands for.</param>
/// <param name="Holes">Only drawn.</param>
internal sealed record Contour(Vector2[] Corners, int CornersInSymbol, Vector2[][] Holes)
{
    public int Symbols => Corners.Length / CornersInSymbol;

    public Vector2 Start(int symbol) => Corners.Around(symbol * CornersInSymbol);

    public IEnumerable<Vector2> Stretch(int symbol) =>
        Enumerable.Range(symbol * CornersInSymbol, CornersInSymbol + 1).Select(corner => Corners.Around(corner));

    /// <summary>Scaled to the middle of a square.</summary>
    public Contour Within(Vector2 corner, float side)
    {
        (Vector2 least, Vector2 most) = (Corners.Aggregate(Vector2.Min), Corners.Aggregate(Vector2.Max));
        Matrix3x2 map = Matrix3x2.CreateTranslation(-(least + most) / 2)
            * Matrix3x2.CreateScale(side / Math.Max(1, Math.Max(most.X - least.X, most.Y - least.Y)))
            * Matrix3x2.CreateTranslation(corner + new Vector2(side / 2));
        return new(Corners.Transformed(map), CornersInSymbol, Array.ConvertAll(Holes, hole => hole.Transformed(map)));
    }
}

/// <summary>Two contours with their matched, inserted and deleted stretches, and the rotation.</summary>
internal sealed class ContourExplanation(Contour source, Contour target, Alignment alignment) : Explanation
{
    private const int Links = 16;
    private const float Inset = 16;

    /// <summary>Whether the image was compared as its mirror image, which is what is drawn.</summary>
    public bool IsMirrored { get; init; }

    /// <summary>Whether a shape may lie at any angle, so that the angle between the two is worth telling.</summary>
    public bool MayTurn { get; init; }

    protected override IEnumerable<EditStep> Steps => alignment.Steps;

    protected override string Caption =>
        "A deleted stretch is only on the left and an inserted one only on the right. A paler match is a poorer one. " +
        Invariant($"Rotation {alignment.Rotation} of {target.Symbols}: the two walks start at the dots.") +
        (MayTurn ? Invariant($" The example is turned {Turn():F0}° clockwise against the image.") : "") +
        (IsMirrored ? " The image's outline is mirrored, since it fits better so." : "");

    private EditStep[] Matches => [.. alignment.Steps.Where(step => step.HasSource() && step.HasTarget())];

    protected override void Draw(Svg svg, Jpeg image, Jpeg example)
    {
        Contour Placed(Contour contour, float left) =>
            contour.Within(new(left + Inset, svg.Top + Inset), SideWidth - (2 * Inset));
        (Contour own, Contour theirs, EditStep[] matches) = (Placed(source, Svg.Margin), Placed(target, RightSide), Matches);
        Array.ForEach([own, theirs], contour => svg.Area([contour.Corners, .. contour.Holes], Svg.Rule, 0.45f));
        foreach (EditStep step in matches.Where((_, i) => i % Math.Max(1, matches.Length / Links) == 0))
        {
            svg.Line([own.Start(step.Source), theirs.Start(step.Target)], Svg.Muted, 0.75f, 0.3f);
        }

        double dearest = matches.Select(step => step.Cost).Append(1e-9).Max();
        foreach (EditStep step in alignment.Steps.OrderBy(step => step.Operation))
        {
            (float width, string colour) =
                step.HasSource() && step.HasTarget()
                    ? (4, Svg.Paler(step.Colour(), 0.7 * step.Cost / dearest))
                    : (7, step.Colour());
            if (step.HasSource())
            {
                svg.Line(own.Stretch(step.Source), colour, width);
            }

            if (step.HasTarget())
            {
                svg.Line(theirs.Stretch(step.Target), colour, width);
            }
        }

        svg.Dot(own.Start(0), 7, Svg.Ink);
        svg.Dot(theirs.Start(alignment.Rotation), 7, Svg.Ink);
        svg.Top += SideWidth;
    }

    // The angle that lays the matched points on each other best, in degrees from 0 to 359.
    private double Turn()
    {
        (Vector2 own, Vector2 theirs) = (Spread.Of(source.Corners).Mean, Spread.Of(target.Corners).Mean);
        (Vector2 A, Vector2 B)[] pairs =
            Array.ConvertAll(Matches, step => (source.Start(step.Source) - own, target.Start(step.Target) - theirs));
        double angle =
            Math.Atan2(pairs.Sum(pair => Polygon.Cross(pair.A, pair.B)), pairs.Sum(pair => Vector2.Dot(pair.A, pair.B)));
        return (Math.Round(double.RadiansToDegrees(angle)) + 360) % 360;
    }
}
