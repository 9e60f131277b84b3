using System.Numerics;
using System.Runtime.CompilerServices;
using Akin.Imaging;

namespace Akin.Synthetic;

/// <summary>How a page lies on the scanner: the map between its x-heights and the image's pixels.</summary>
internal sealed class PageGeometry
{
    // X-heights of the scanner's bed on each side.
    private const float BorderWidth = 2.2f;

    private readonly float _curve;
    private readonly Matrix3x2 _toImage;
    private readonly Matrix3x2 _toLeaf;

    public PageGeometry(Vector2 size, SyntheticPageOptions options)
    {
        (Size, _curve) = (size, options.Curve);
        float angle = float.DegreesToRadians(options.Skew);
        var turned = (Math.Abs(MathF.Cos(angle)) * size) + (Math.Abs(MathF.Sin(angle)) * new Vector2(size.Y, size.X));
        Vector2 pixels = options.XHeight * (turned + new Vector2(options.DarkBorder ? 2 * BorderWidth : 0));
        Pixels = new Box(0, 0, (int)MathF.Ceiling(pixels.X), (int)MathF.Ceiling(pixels.Y));
        _toImage = Matrix3x2.CreateTranslation(-size / 2) * Matrix3x2.CreateRotation(angle)
            * Matrix3x2.CreateScale(options.XHeight) * Matrix3x2.CreateTranslation(pixels / 2);
        Matrix3x2.Invert(_toImage, out _toLeaf);
    }

    public Vector2 Size { get; }

    /// <summary>The whole image.</summary>
    public Box Pixels { get; }

    /// <summary>The point of the page under a pixel's centre.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector2 At(int x, int y)
    {
        var point = Vector2.Transform(new Vector2(x + 0.5f, y + 0.5f), _toLeaf);
        return point - Sag(point);
    }

    /// <summary>The pixels that show a rectangle of the page.</summary>
    public Box Covering(Vector2 topLeft, Vector2 bottomRight)
    {
        (Vector2 least, Vector2 most) = (Vector2.PositiveInfinity, Vector2.NegativeInfinity);
        ReadOnlySpan<Vector2> corners = [topLeft, bottomRight, new(topLeft.X, bottomRight.Y), new(bottomRight.X, topLeft.Y)];
        foreach (Vector2 corner in corners)
        {
            var pixel = Vector2.Transform(corner + Sag(corner), _toImage);
            pixel = Vector2.Clamp(pixel, Vector2.Zero, new(Pixels.Width, Pixels.Height));
            (least, most) = (Vector2.Min(least, pixel), Vector2.Max(most, pixel));
        }

        return Box.FromEdges((int)least.X, (int)least.Y, (int)MathF.Ceiling(most.X), (int)MathF.Ceiling(most.Y));
    }

    /// <summary>How far a point lies inside the page's edge.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public float Depth(Vector2 point)
    {
        var toEdges = Vector2.MinNative(point, Size - point);
        return float.MinNative(toEdges.X, toEdges.Y);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector2 Sag(Vector2 point)
    {
        float nearness = 1 - (point.X / Size.X);
        return new Vector2(0, _curve * nearness * nearness * nearness);
    }
}
