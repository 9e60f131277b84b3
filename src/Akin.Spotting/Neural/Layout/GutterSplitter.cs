using System.Numerics;
using Akin.Imaging;

namespace Akin.Spotting.Neural;

/// <summary>
/// Cuts lines that were followed across a narrow gutter. One line cannot tell a gutter from a wide space, so it is cut where it
/// has no ink and several lines near it are broken at the same place.
/// </summary>
internal static class GutterSplitter
{
    // In line heights: the widest gap between the lines of two columns, and the narrowest that is cut.
    private const float WidestGutter = 4;
    private const float NarrowestGutter = 0.7f;

    // So many broken lines within so many line heights make a gutter.
    private const int FewestBreaks = 3;
    private const float Reach = 10;

    // In line heights: the steps in which ink is sought along a line, and the shortest part that a cut may leave.
    private const float Step = 0.05f;
    private const float ShortestPart = 2;

    // Ink is darker than the paper by this share of the contrast of the writing around it.
    private const float InkShare = 0.4f;

    public static List<DetectedLine> Apply(List<DetectedLine> lines, GreyImage scan)
    {
        // Each cut is a further break, so a gutter is followed down the page.
        for (int before = 0; lines.Count > before;)
        {
            (before, List<Break> breaks) = (lines.Count, FindBreaks(lines));
            lines = [.. lines.SelectMany(line => Split(line, breaks, scan))];
        }

        return lines;
    }

    private static List<Break> FindBreaks(List<DetectedLine> lines) =>
    [
        .. from left in lines
           where left.Length > ShortestPart * left.Measures.Height
           from right in lines
           let gap = (right.Centre[0] - left.Centre[^1]) / left.Measures.Height
           where gap.X is > 0 and < WidestGutter && Math.Abs(gap.Y) < 0.5f && right.Length > ShortestPart * right.Measures.Height
           select new Break(left.Centre[^1].X, right.Centre[0].X, left.Centre[^1].Y),
    ];

    private static DetectedLine[] Split(DetectedLine line, List<Break> breaks, GreyImage scan)
    {
        float height = line.Measures.Height;
        List<Break> near = breaks.FindAll(each => Math.Abs(each.Y - line.At(each.Left).Y) < Reach * height);
        foreach (float x in near.Select(each => (each.Left + each.Right) / 2))
        {
            if (x > line.Centre[0].X + (ShortestPart * height) && x < line.Centre[^1].X - (ShortestPart * height)
                && near.Count(each => each.Left < x && x < each.Right) >= FewestBreaks
                && GapAt(line, x, scan) is var (left, right) && right - left >= NarrowestGutter * height)
            {
                return
                [
                    line with { Centre = [.. line.Centre.Where(point => point.X < left), line.At(left)] },
                    line with { Centre = [line.At(right), .. line.Centre.Where(point => point.X > right)] },
                ];
            }
        }

        return [line];
    }

    /// <summary>From where to where the middle of a line has no ink around a place, short of the line's ends.</summary>
    private static (float Left, float Right) GapAt(DetectedLine line, float x, GreyImage scan)
    {
        (float height, int steps) = (line.Measures.Height, (int)(0.9f * ShortestPart / Step));
        float Darkest(int step)
        {
            Vector2 centre = line.At(x + (step * Step * height));
            return Enumerable.Range(-4, 9).Min(row => Resampling.Sample(scan, centre.X, centre.Y + (row * Step * height)));
        }

        float[] levels = [.. Enumerable.Range(-steps, (2 * steps) + 1).Select(Darkest)];
        float ink = float.Lerp(levels.Max(), levels.Min(), InkShare);
        int before = Math.Max(0, Array.FindLastIndex(levels, steps, level => level < ink));
        int after = Array.FindIndex(levels, steps, level => level < ink) is >= 0 and int found ? found : 2 * steps;
        return (x + ((before - steps) * Step * height), x + ((after - steps) * Step * height));
    }

    /// <summary>The gap between a line and the one that continues it in the next column.</summary>
    private readonly record struct Break(float Left, float Right, float Y);
}
