using System.Numerics;
using Akin.Imaging;
using static System.FormattableString;

namespace Akin.Classification;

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

    private EditStep[] Matches => [.. alignment.Steps.Where(step => step.IsPairing())];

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
            float width = step.IsPairing() ? 4 : 7;
            string colour = step.IsPairing() ? Svg.Paler(step.Colour(), 0.7 * step.Cost / dearest) : step.Colour();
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
        double sine = pairs.Sum(pair => Polygon.Cross(pair.A, pair.B)), cosine = pairs.Sum(pair => Vector2.Dot(pair.A, pair.B));
        return (Math.Round(double.RadiansToDegrees(Math.Atan2(sine, cosine))) + 360) % 360;
    }
}
