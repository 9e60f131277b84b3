using ImageMagick;

namespace Akin.Imaging.Tests;

/// <summary>Small pictures for tests.</summary>
internal static class Drawing
{
    /// <summary>Every grey level, and no symmetry.</summary>
    public static GreyImage Waves { get; } =
        new(96, 64, [.. Points(96, 64).Select(p => (byte)(128 + (127 * Math.Sin(p.X / 9.0) * Math.Cos(p.Y / 5.0))))]);

    /// <summary>Black where a row has '#', on white, with a margin all round.</summary>
    public static GreyImage Of(string rows, int margin = 2)
    {
        string[] lines = rows.Split('/');
        return Of(lines[0].Length, lines.Length, (x, y) => lines[y][x] == '#', margin);
    }

    public static GreyImage Of(int width, int height, Func<int, int, bool> isInk, int margin = 2)
    {
        var image = new GreyImage(width + (2 * margin), height + (2 * margin));
        image.Pixels.Fill(255);
        foreach ((int x, int y) in Points(width, height).Where(p => isInk(p.X, p.Y)))
        {
            image[x + margin, y + margin] = 0;
        }

        return image;
    }

    public static IEnumerable<(int X, int Y)> Points(int width, int height) =>
        Enumerable.Range(0, width * height).Select(i => (i % width, i / width));

    public static GreyImage Negative(this GreyImage image) =>
        new(image.Width, image.Height, [.. image.Pixels.ToArray().Select(level => (byte)(255 - level))]);

    public static MagickImage InMagick(this GreyImage image)
    {
        using var png = new MemoryStream();
        Png.Write(png, image);
        return new MagickImage(png.ToArray());
    }

    /// <summary>The mean difference in grey levels between two images of one size.</summary>
    public static double Difference(GreyImage a, GreyImage b)
    {
        Assert.Equal((a.Width, a.Height), (b.Width, b.Height));
        return a.Pixels.ToArray().Zip(b.Pixels.ToArray(), (p, q) => Math.Abs(p - q)).Average();
    }
}
