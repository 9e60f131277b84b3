using System.Numerics;

namespace Akin.Imaging;

/// <summary>Closed curves, each given by its corners.</summary>
internal static class Polygon
{
    public static float Cross(Vector2 a, Vector2 b) => (a.X * b.Y) - (a.Y * b.X);

    /// <summary>The side that leaves a corner.</summary>
    public static Vector2 Side(this Vector2[] corners, int corner) =>
        corners[corner + 1 < corners.Length ? corner + 1 : 0] - corners[corner];

    /// <summary>The corner at a position, which may lie up to a lap before the first or any way past the last.</summary>
    public static Vector2 Around(this Vector2[] corners, int position) => corners[(position + corners.Length) % corners.Length];

    public static double Perimeter(this Vector2[] corners) =>
        Enumerable.Range(0, corners.Length).Sum(corner => (double)corners.Side(corner).Length());

    /// <summary>Positive for a curve that runs clockwise in an image.</summary>
    public static double Area(this Vector2[] corners) =>
        Enumerable.Range(0, corners.Length).Sum(corner => (double)Cross(corners[corner] - corners[0], corners.Side(corner))) / 2;

    /// <summary>Each corner moved halfway to the middle of its neighbours.</summary>
    public static Vector2[] Smoothed(this Vector2[] corners) =>
        [.. corners.Select((corner, i) => (corners.Around(i - 1) + (2 * corner) + corners.Around(i + 1)) / 4)];

    /// <summary>The direction of the chord between the corners that lie so many before and after one.</summary>
    public static Vector2 Tangent(this Vector2[] corners, int corner, int reach)
    {
        Vector2 chord = corners.Around(corner + reach) - corners.Around(corner - reach);
        return chord.Length() > 0 ? chord / chord.Length() : Vector2.UnitX;
    }

    public static Vector2[] Transformed(this Vector2[] corners, Matrix3x2 map) =>
        Array.ConvertAll(corners, corner => Vector2.Transform(corner, map));

    /// <summary>The convex hull, clockwise in an image, by Andrew's monotone chain.</summary>
    public static Vector2[] Hull(this Vector2[] corners)
    {
        Vector2[] sorted = [.. corners.OrderBy(corner => corner.X).ThenBy(corner => corner.Y)];
        return [.. Chain(sorted), .. Chain(sorted.Reverse())];

        static List<Vector2> Chain(IEnumerable<Vector2> points)
        {
            var chain = new List<Vector2>();
            foreach (Vector2 point in points)
            {
                while (chain.Count >= 2 && Cross(chain[^1] - chain[^2], point - chain[^1]) <= 0)
                {
                    chain.RemoveAt(chain.Count - 1);
                }

                chain.Add(point);
            }

            return chain[..^1];
        }
    }

    /// <summary>Points at equal steps along the curve, from its first corner.</summary>
    public static Vector2[] Resampled(this Vector2[] corners, int count)
    {
        var points = new Vector2[count];
        (double step, double passed, int corner) = (corners.Perimeter() / count, 0, 0);
        for (int i = 0; i < count; i++)
        {
            float side;
            while ((side = corners.Side(corner).Length()) + passed < i * step && corner + 1 < corners.Length)
            {
                (passed, corner) = (passed + side, corner + 1);
            }

            points[i] = corners[corner] + (corners.Side(corner) * (side > 0 ? (float)((i * step) - passed) / side : 0));
        }

        return points;
    }
}
