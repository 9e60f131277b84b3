using System.Numerics;

namespace Akin.Imaging;

/// <summary>The side of an ink pixel that a walk with the ink on its right passes. Headings go right, down, left, up.</summary>
internal readonly record struct PixelEdge(int X, int Y, int Heading)
{
    /// <summary>The middle of the side, where the pixel's own middle is (X, Y).</summary>
    public Vector2 Middle => new(X + (StepY[Heading] / 2f), Y - (StepX[Heading] / 2f));

    private static ReadOnlySpan<int> StepX => [1, 0, -1, 0];

    private static ReadOnlySpan<int> StepY => [0, 1, 0, -1];

    /// <summary>Clockwise round the ink, from the first pixel of the top row.</summary>
    public static List<PixelEdge> OuterContour(InkMask mask) =>
        new PixelEdge(mask.Row(0).IndexOf(true), 0, Heading: 0).Follow(mask);

    /// <summary>Every contour of one piece of ink: first the outer one, then anticlockwise round each hole.</summary>
    public static IEnumerable<List<PixelEdge>> AllContours(InkMask mask)
    {
        // Every contour passes the top side of some pixel.
        var passed = new InkMask(mask.Width, mask.Height);
        for (int y = 0; y < mask.Height; y++)
        {
            for (int x = 0; x < mask.Width; x++)
            {
                if (mask[x, y] && !mask[x, y - 1] && !passed[x, y])
                {
                    List<PixelEdge> contour = new PixelEdge(x, y, Heading: 0).Follow(mask);
                    contour.ForEach(edge => passed.Row(edge.Y)[edge.X] |= edge.Heading == 0);
                    yield return contour;
                }
            }
        }
    }

    // Trying the left turn first keeps pixels that touch by a corner together.
    private List<PixelEdge> Follow(InkMask mask)
    {
        var contour = new List<PixelEdge>();
        PixelEdge edge = this;
        do
        {
            contour.Add(edge);
            int left = (edge.Heading + 3) % 4;
            (int x, int y) = (edge.X + StepX[edge.Heading], edge.Y + StepY[edge.Heading]);
            edge = mask[x + StepX[left], y + StepY[left]] ? new PixelEdge(x + StepX[left], y + StepY[left], left)
                : mask[x, y] ? new PixelEdge(x, y, edge.Heading)
                : edge with { Heading = (edge.Heading + 1) % 4 };
        }
        while (edge != this);
        return contour;
    }
}
