using System.Globalization;
using Akin.Imaging;

namespace Akin.Web;

/// <summary>The region and the size in an address of the IIIF Image API 3.</summary>
internal sealed record ImageRequest(Box Region, (int Width, int Height) Size)
{
    /// <summary>In pixels. A viewer asks for a larger scan in parts.</summary>
    public const int LongestSide = 4096;

    public static ImageRequest Parse(string region, string size, int width, int height)
    {
        int square = Math.Min(width, height);
        Box box = (region, Numbers(region)) switch
        {
            ("full", _) => new Box(0, 0, width, height),
            ("square", _) => new Box((width - square) / 2, (height - square) / 2, square, square),
            (_, [>= 0 and int x, >= 0 and int y, > 0 and int w, > 0 and int h]) when x < width && y < height =>
                new Box(x, y, Math.Min(w, width - x), Math.Min(h, height - y)),
            _ => throw Refusal.Malformed("The region is full, square, or X,Y,W,H on the page."),
        };
        (int, int) Scaled(double scale) =>
            (Math.Max(1, (int)Math.Round(scale * box.Width)), Math.Max(1, (int)Math.Round(scale * box.Height)));
        (int, int) Within(double w, double h) =>
            Scaled(Math.Min(1, Math.Min(Math.Min(w, LongestSide) / box.Width, Math.Min(h, LongestSide) / box.Height)));
        (int Width, int Height) wanted = (size, Numbers(size.TrimStart('!'))) switch
        {
            ("max", _) => Within(LongestSide, LongestSide),
            (['!', ..], [> 0 and int w, > 0 and int h]) => Within(w, h),
            (_, [> 0 and int w, > 0 and int h]) => (w, h),
            ([.., ','], [> 0 and int w, _]) => Scaled((double)w / box.Width),
            ([',', ..], [_, > 0 and int h]) => Scaled((double)h / box.Height),
            _ => throw Refusal.Malformed("The size is max, W,H, !W,H, or a width or a height with its comma."),
        };
        return wanted.Width <= Math.Min(box.Width, LongestSide) && wanted.Height <= Math.Min(box.Height, LongestSide)
            ? new ImageRequest(box, wanted)
            : throw Refusal.Malformed($"The size is larger than the region, or than {LongestSide} pixels.");
    }

    private static int[] Numbers(string text) => Array.ConvertAll(
        text.Split(','), part => int.TryParse(part, NumberStyles.None, CultureInfo.InvariantCulture, out int n) ? n : -1);
}
