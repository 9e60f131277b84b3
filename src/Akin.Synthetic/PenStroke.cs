using System.Globalization;
using System.Numerics;

namespace Akin.Synthetic;

/// <summary>Reads the strokes of <see cref="StrokeFont"/> as chains of discs, in hundredths of the x-height.</summary>
/// <remarks>
/// Semicolons part the strokes. A stroke is a tool and its points. A point is x,y and, on a curve, the direction there:
/// one of &lt; &gt; ^ v, or @ and degrees. The tools thin, thick and pen follow the points, the last as a broad nib does.
/// The others take one point: a dot, a flat foot serif, a slanted head serif, a post (a stem with both) and a pillar (a
/// capital's stem).
/// </remarks>
internal static class PenStroke
{
    // Half widths.
    private const float Thin = 3.6f;
    private const float Thick = 9.2f;
    private const float Dot = 10.5f;
    private const float Serif = 20;

    // Radians. Strokes in this direction are thinnest, which gives round letters the leaning stress of old faces.
    private const float NibAngle = 0.28f;

    private const int CurveSteps = 10;

    public static IEnumerable<Disc[]> Parse(string strokes) => strokes.Split("; ").SelectMany(IEnumerable<Disc[]> (stroke) =>
    {
        string[] parts = stroke.Split(' ');
        Knot[] knots = [.. parts.Skip(1).Select(ParseKnot)];
        (float x, float y) = (knots[0].At.X, knots[0].At.Y);
        Disc[] stem = [new(new(x, Thick), Thick), new(new(x, y - Thick), Thick)];
        return parts[0] switch
        {
            "thin" => [Follow(knots, _ => Thin)],
            "thick" => [Follow(knots, _ => Thick)],
            "pen" => [Follow(knots, angle => float.Lerp(Thin, Thick + 0.5f, MathF.Pow(MathF.Sin(angle - NibAngle), 2)))],
            "dot" => [[new(new(x, y), Dot), new(new(x, y), Dot)]],
            "foot" => [Foot(x, y)],
            "head" => [Head(x, y)],
            "post" => [stem, Foot(x, 0), Head(x, y)],
            "pillar" => [stem, Foot(x, 0), Foot(x, y)],
            _ => throw new FormatException($"'{parts[0]}' is no tool."),
        };
    });

    private static Disc[] Foot(float x, float y)
    {
        float inward = y > 0 ? -1 : 1;
        Disc At(float offset, float radius) => new(new(x + offset, y + (inward * radius)), radius);
        return [At(-Serif, 2.8f), At(0, 4.5f), At(Serif, 2.8f)];
    }

    private static Disc[] Head(float x, float y) => [new(new(x - Serif, y - 15), 2.8f), new(new(x + 3, y - 6), 6)];

    private static Disc[] Follow(Knot[] knots, Func<float, float> radius) => [.. knots.Zip(knots.Skip(1)).SelectMany(span =>
    {
        (Vector2 a, Vector2 b, Vector2 c, Vector2 d) = Bezier(span.First, span.Second);
        return Enumerable.Range(0, CurveSteps + 1).Select(step =>
        {
            float t = (float)step / CurveSteps;
            Vector2 middle = Vector2.Lerp(b, c, t);
            Vector2 from = Vector2.Lerp(Vector2.Lerp(a, b, t), middle, t), to = Vector2.Lerp(middle, Vector2.Lerp(c, d, t), t);
            return new Disc(Vector2.Lerp(from, to, t), radius(MathF.Atan2(to.Y - from.Y, to.X - from.X)));
        });
    })];

    /// <summary>A quarter of an ellipse between directions at right angles, and else a curve close to a circle's arc.</summary>
    private static (Vector2, Vector2, Vector2, Vector2) Bezier(Knot from, Knot to)
    {
        Vector2 chord = to.At - from.At, along = Vector2.Normalize(chord);

        // An end with no direction mirrors the other end's, and two such ends make a straight line.
        Vector2 Mirrored(Vector2? other) => other is { } direction ? -Vector2.Reflect(direction, along) : along;
        Vector2 leaving = from.Direction ?? Mirrored(to.Direction), arriving = to.Direction ?? Mirrored(from.Direction);
        bool isQuarter = Math.Abs(Vector2.Dot(leaving, arriving)) < 0.01f;
        Vector2 Handle(Vector2 direction) =>
            direction * (isQuarter ? 0.57f * Vector2.Dot(chord, direction) : 0.36f * chord.Length());
        return (from.At, from.At + Handle(leaving), to.At - Handle(arriving), to.At);
    }

    private static Knot ParseKnot(string text)
    {
        string[] parts = text.Replace(">", "@0").Replace("^", "@90").Replace("<", "@180").Replace("v", "@270").Split(',', '@');
        float[] numbers = Array.ConvertAll(parts, part => float.Parse(part, CultureInfo.InvariantCulture));
        Vector2? direction = numbers is [_, _, float degrees]
            ? new(float.CosPi(degrees / 180), float.SinPi(degrees / 180))
            : null;
        return new Knot(new Vector2(numbers[0], numbers[1]), direction);
    }

    /// <summary>The pen's mark at one moment.</summary>
    public readonly record struct Disc(Vector2 Centre, float Radius);

    private readonly record struct Knot(Vector2 At, Vector2? Direction);
}
