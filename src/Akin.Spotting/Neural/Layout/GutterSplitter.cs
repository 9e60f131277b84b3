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

    // In line heights: how far above or below a line its continuation may start.
    private const float LargestMisalignment = 0.5f;

    // So many broken lines within so many line heights make a gutter.
    private const int FewestBreaks = 3;
    private const float Reach = 10;

    // In line heights: the steps in which ink is sought along a line, and the shortest part that a cut may leave.
    private const float Step = 0.05f;
    private const float ShortestPart = 2;

    // In steps: how far ink is sought along a line on each side, which is short of its ends, and above and below its centre.
    private const int StepsAlong = (int)(0.9f * ShortestPart / Step);
    private const int StepsAcross = 4;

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

    private static List<Break> FindBreaks(List<DetectedLine> lines)
    {
        List<DetectedLine> longLines = lines.FindAll(line => line.Length > ShortestPart * line.Measures.Height);
        Vector2[] starts = [.. longLines.Select(line => line.Centre[0])];
        var breaks = new List<Break>();
        foreach (DetectedLine line in longLines)
        {
            (Vector2 end, float height) = (line.Centre[^1], line.Measures.Height);
            foreach (Vector2 start in starts)
            {
                Vector2 gap = (start - end) / height;
                if (Math.Abs(gap.Y) < LargestMisalignment && gap.X is > 0 and < WidestGutter)
                {
                    breaks.Add(new Break(end.X, start.X, end.Y));
                }
            }
        }

        return breaks;
    }

    private static DetectedLine[] Split(DetectedLine line, List<Break> breaks, GreyImage scan)
    {
        float height = line.Measures.Height;
        (float first, float last) = (line.Centre[0].X + (ShortestPart * height), line.Centre[^1].X - (ShortestPart * height));
        if (first >= last)
        {
            return [line];
        }

        List<Break> near = breaks.FindAll(each => Math.Abs(each.Y - line.At(each.Left).Y) < Reach * height);
        bool IsGutter(float x) => near.Count(each => each.Left < x && x < each.Right) >= FewestBreaks;
        foreach (float x in near.Select(each => (each.Left + each.Right) / 2).Where(x => x > first && x < last && IsGutter(x)))
        {
            (float left, float right) = GapAt(line, x, scan);
            if (right - left >= NarrowestGutter * height)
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
        float Offset(int steps) => steps * Step * line.Measures.Height;
        static IEnumerable<int> Around(int reach) => Enumerable.Range(-reach, (2 * reach) + 1);
        float Darkest(int step)
        {
            Vector2 centre = line.At(x + Offset(step));
            return Around(StepsAcross).Min(row => Resampling.Sample(scan, centre.X, centre.Y + Offset(row)));
        }

        float[] levels = [.. Around(StepsAlong).Select(Darkest)];
        float ink = float.Lerp(levels.Max(), levels.Min(), InkShare);
        int before = Math.Max(0, Array.FindLastIndex(levels, StepsAlong, level => level < ink));
        int after = Array.FindIndex(levels, StepsAlong, level => level < ink) is >= 0 and int found ? found : 2 * StepsAlong;
        return (x + Offset(before - StepsAlong), x + Offset(after - StepsAlong));
    }

    /// <summary>The gap between a line and the one that continues it in the next column.</summary>
    private readonly record struct Break(float Left, float Right, float Y);
}
