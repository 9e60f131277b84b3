using System.Numerics;
using Akin.Imaging;

namespace Akin.Spotting.Gradient;

/// <summary>Draws a page from its line images, for when its scan is gone.</summary>
internal static class PageDrawing
{
    public static GreyImage Of(int width, int height, IEnumerable<TextLine> lines)
    {
        var picture = new GreyImage(width, height);
        picture.Pixels.Fill(byte.MaxValue);
        foreach (TextLine line in lines)
        {
            GreyImage print = TextLine.OnPaper(line.Ink);
            Box box = line.Placement.Locate(0, -TextLine.XHeight, print.Width, TextLine.Rows + TextLine.XHeight)
                .Within(width, height);
            for (int y = box.Y; y < box.Bottom; y++)
            {
                for (int x = box.X; x < box.Right; x++)
                {
                    Vector2 point = line.Placement.Find(new(x + 0.5f, y + 0.5f));
                    if (point.X > 0 && point.X < print.Width && point.Y is > 0 and < TextLine.Rows)
                    {
                        picture[x, y] = Math.Min(picture[x, y], (byte)Resampling.Sample(print, point.X, point.Y));
                    }
                }
            }
        }

        return picture;
    }
}
