namespace Akin.Imaging;

/// <summary>A rectangle of pixels. <see cref="Right"/> and <see cref="Bottom"/> lie just outside it.</summary>
internal readonly record struct Box(int X, int Y, int Width, int Height)
{
    public int Right => X + Width;

    public int Bottom => Y + Height;

    public static Box FromEdges(int left, int top, int right, int bottom) => new(left, top, right - left, bottom - top);

    /// <summary>The nearest box of at least one pixel inside an image of this size.</summary>
    public Box Within(int width, int height)
    {
        (int left, int top) = (Math.Clamp(X, 0, width - 1), Math.Clamp(Y, 0, height - 1));
        return FromEdges(left, top, Math.Clamp(Right, left + 1, width), Math.Clamp(Bottom, top + 1, height));
    }

    public Box Union(Box other) => FromEdges(
        Math.Min(X, other.X), Math.Min(Y, other.Y), Math.Max(Right, other.Right), Math.Max(Bottom, other.Bottom));
}
