using System.Numerics;
using Akin.Imaging;

namespace Akin.Spotting;

/// <summary>A line's image as dark ink on white, its box on the scan, and the way from the scan to the image.</summary>
internal sealed record PlacedImage(GreyImage Image, Box Bounds, Func<Vector2, Vector2> Find);

/// <summary>Draws a page from its line images, for when its scan is gone.</summary>
internal static class PageDrawing
{
    public static GreyImage Of(int width, int height, IEnumerable<PlacedImage> lines)
    {
        var picture = new GreyImage(width, height);
        picture.Pixels.Fill(byte.MaxValue);
        foreach ((GreyImage line, Box bounds, Func<Vector2, Vector2> find) in lines)
        {
            Box box = bounds.Within(width, height);
            for (int y = box.Y; y < box.Bottom; y++)
            {
                for (int x = box.X; x < box.Right; x++)
                {
                    Vector2 point = find(new(x + 0.5f, y + 0.5f));
                    if (point.X > 0 && point.X < line.Width && point.Y > 0 && point.Y < line.Height)
                    {
                        picture[x, y] = Math.Min(picture[x, y], (byte)Resampling.Sample(line, point.X, point.Y));
                    }
                }
            }
        }

        return picture;
    }
}
