using System.Text;

namespace Akin.Imaging;

/// <summary>
/// The outer contour of a shape as a string of digits, one a step. Both codes start at the first pixel of the top row.
/// </summary>
internal static class ChainCode
{
    /// <summary>Clockwise along the edges of the pixels: 0 is right, 1 down, 2 left and 3 up.</summary>
    public static string FourDirections(Silhouette shape) =>
        new([.. PixelEdge.OuterContour(shape.Mask).Select(edge => (char)('0' + edge.Heading))]);

    /// <summary>Freeman's code, anticlockwise from pixel to pixel: 0 is right, 1 up and right, 2 up, and so on to 7.</summary>
    public static string EightDirections(Silhouette shape)
    {
        const string ByOffset = "3214 0567";
        List<PixelEdge> contour = PixelEdge.OuterContour(shape.Mask);
        var code = new StringBuilder(contour.Count);
        for (int i = contour.Count - 1; i >= 0; i--)
        {
            (PixelEdge from, PixelEdge to) = (contour[(i + 1) % contour.Count], contour[i]);
            if ((from.X, from.Y) != (to.X, to.Y))
            {
                code.Append(ByOffset[(3 * (to.Y - from.Y + 1)) + (to.X - from.X + 1)]);
            }
        }

        return code.ToString();
    }
}
