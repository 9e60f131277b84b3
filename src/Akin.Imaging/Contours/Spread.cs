using System.Numerics;

namespace Akin.Imaging;

/// <summary>The mean and the covariance of points.</summary>
internal readonly record struct Spread(Vector2 Mean, float XX, float XY, float YY)
{
    // In squared units of an outline: keeps a line without width from being stretched without end.
    private const float LeastVariance = 25;

    public static Spread Of(Vector2[] points)
    {
        Vector2 mean = points.Aggregate(Vector2.Add) / points.Length;
        (float xx, float xy, float yy) = (0, 0, 0);
        foreach (Vector2 point in points)
        {
            (float x, float y) = (point.X - mean.X, point.Y - mean.Y);
            (xx, xy, yy) = (xx + (x * x), xy + (x * y), yy + (y * y));
        }

        return new(mean, (xx / points.Length) + LeastVariance, xy / points.Length, (yy / points.Length) + LeastVariance);
    }

    /// <summary>Centres the points, shears their slant away, and gives the longer side a deviation of 1.</summary>
    /// <param name="aspectNormalisation">From 0, which keeps the proportions, to 1, which makes both sides as long.</param>
    public Matrix3x2 Upright(float aspectNormalisation)
    {
        // A flat shape has no slant to speak of, so its shear fades with its height.
        float slant = XY / Math.Max(YY, XX / 2);
        float width = MathF.Sqrt(Math.Max(LeastVariance, XX - (2 * slant * XY) + (slant * slant * YY)));
        return Matrix3x2.CreateTranslation(-Mean) * new Matrix3x2(1, 0, -slant, 1, 0, 0)
            * Scale(width, MathF.Sqrt(YY), aspectNormalisation);
    }

    /// <summary>Centres the points, lays their long axis level, and gives them a root mean square radius of 1.</summary>
    /// <inheritdoc cref="Upright" path="/param"/>
    public Matrix3x2 Principal(float aspectNormalisation)
    {
        float middle = (XX + YY) / 2, reach = float.Hypot((XX - YY) / 2, XY);
        var sides = Vector2.SquareRoot(new(middle + reach, Math.Max(LeastVariance, middle - reach)));
        Matrix3x2 scale = Scale(sides.X, sides.Y, aspectNormalisation);
        return Matrix3x2.CreateTranslation(-Mean) * Matrix3x2.CreateRotation(-MathF.Atan2(2 * XY, XX - YY) / 2)
            * scale * Matrix3x2.CreateScale(1 / Vector2.Transform(sides, scale).Length());
    }

    private static Matrix3x2 Scale(float width, float height, float aspectNormalisation)
    {
        float longer = Math.Max(width, height);
        return Matrix3x2.CreateScale(
            MathF.Pow(longer / width, aspectNormalisation) / longer, MathF.Pow(longer / height, aspectNormalisation) / longer);
    }
}
