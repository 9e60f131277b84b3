using System.Text;

namespace Akin.Imaging;

/// <summary>
/// The outer contour of a shape as a string of digits, one a step. Both codes start at the first pixel of the top row.
/// </summary>
internal static class ChainCode
{
    private static ReadOnlySpan<int> StepX => [1, 0, -1, 0];

    private static ReadOnlySpan<int> StepY => [0, 1, 0, -1];

    /// <summary>Clockwise along the edges of the pixels: 0 is right, 1 down, 2 left and 3 up.</summary>
    public static string FourDirections(Silhouette shape) =>
        new([.. OuterContour(shape.Mask).Select(edge => (char)('0' + edge.Heading))]);

    /// <summary>Freeman's code, anticlockwise from pixel to pixel: 0 is right, 1 up and right, 2 up, and so on to 7.</summary>
    public static string EightDirections(Silhouette shape)
    {
        const string ByOffset = "3214 0567";
        List<Edge> contour = OuterContour(shape.Mask);
        var code = new StringBuilder(contour.Count);
        for (int i = contour.Count - 1; i >= 0; i--)
        {
            (Edge from, Edge to) = (contour[(i + 1) % contour.Count], contour[i]);
            if ((from.X, from.Y) != (to.X, to.Y))
            {
                code.Append(ByOffset[(3 * (to.Y - from.Y + 1)) + (to.X - from.X + 1)]);
            }
        }

        return code.ToString();
    }

    // Walks with the ink on the right hand. Trying the left turn first keeps pixels that touch by a corner together.
    private static List<Edge> OuterContour(InkMask mask)
    {
        var contour = new List<Edge>();
        var start = new Edge(mask.Row(0).IndexOf(true), 0, Heading: 0);
        Edge edge = start;
        do
        {
            contour.Add(edge);
            int left = (edge.Heading + 3) % 4;
            (int x, int y) = (edge.X + StepX[edge.Heading], edge.Y + StepY[edge.Heading]);
            edge = mask[x + StepX[left], y + StepY[left]] ? new Edge(x + StepX[left], y + StepY[left], left)
                : mask[x, y] ? new Edge(x, y, edge.Heading)
                : edge with { Heading = (edge.Heading + 1) % 4 };
        }
        while (edge != start);
        return contour;
    }

    /// <summary>The side of an ink pixel that a clockwise walk passes with this heading.</summary>
    private readonly record struct Edge(int X, int Y, int Heading);
}
