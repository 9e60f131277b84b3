using System.Numerics;

namespace Akin.Spotting.Neural;

/// <summary>A line of writing on a page.</summary>
/// <param name="Centre">The centre of its ink, from left to right: at least two points.</param>
/// <param name="Measures">The sizes of its writing.</param>
internal sealed record DetectedLine(Vector2[] Centre, LineMeasures Measures)
{
    public float Length => Vector2.Distance(Centre[0], Centre[^1]);

    /// <summary>Of length 1, from its first point to its last.</summary>
    public Vector2 Direction => Vector2.Normalize(Centre[^1] - Centre[0]);

    public IEnumerable<Vector2> Baseline => Below(Measures.BaselineDrop);

    /// <summary>A closed curve around it, clockwise from the top left.</summary>
    public IEnumerable<Vector2> Outline => Below(-Measures.Height / 2).Concat(Below(Measures.Height / 2).Reverse());

    /// <summary>The point of its centre that lies so far across the page, or the nearer end.</summary>
    public Vector2 At(float x)
    {
        int next = Array.FindIndex(Centre, point => point.X >= x);
        if (next <= 0)
        {
            return next == 0 ? Centre[0] : Centre[^1];
        }

        (Vector2 left, Vector2 right) = (Centre[next - 1], Centre[next]);
        return Vector2.Lerp(left, right, (x - left.X) / (right.X - left.X));
    }

    public DetectedLine Scale(Vector2 factors) => new(
        Array.ConvertAll(Centre, point => point * factors),
        new LineMeasures(factors.Y * Measures.Height, factors.Y * Measures.BaselineDrop, factors.X * Measures.LetterWidth));

    private IEnumerable<Vector2> Below(float distance)
    {
        Vector2 offset = distance * new Vector2(-Direction.Y, Direction.X);
        return Centre.Select(point => point + offset);
    }
}
