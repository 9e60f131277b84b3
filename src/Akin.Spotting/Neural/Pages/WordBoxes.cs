using System.Numerics;
using System.Text;
using Akin.Imaging;

namespace Akin.Spotting.Neural;

/// <summary>Between boxes on a scan, which users know, and the frames of lines, which searches do.</summary>
internal static class WordBoxes
{
    // In columns: how far a word's ink may reach beyond the frame of its first or last letter.
    private const float LetterReach = 2 * LineGeometry.LetterWidth;

    // In rows from its centre: a point that is farther from a line is not on it.
    private const float LineReach = 0.7f * LineGeometry.Rows;

    /// <summary>The box around a word's ink. A letter is emitted anywhere within it, so edges are sought in the ink.</summary>
    public static Box Locate(this LineFrames line, InkProfile ink, WordSpan word, IReadOnlyList<Emission> bestPath)
    {
        (int from, int to) = Slices(line, ink, word, bestPath);
        (float left, float right) = (from * InkProfile.SliceWidth, to * InkProfile.SliceWidth);
        Vector2[] corners = [.. ink.Corners(from, to)];
        return line.Geometry.Enclose(
            corners.Length > 0 ? corners : [new(left, LineGeometry.Rows / 4), new(right, 3 * LineGeometry.Rows / 4)]);
    }

    /// <summary>The word at a point, or the letters within a box; null if there are none.</summary>
    public static (int Line, WordSpan Span)? TextAt(this PageFrames page, Box box)
    {
        var middle = new Vector2(box.X + (box.Width / 2f), box.Y + (box.Height / 2f));
        IEnumerable<(int Line, WordSpan? Span)> nearestFirst =
            from each in page.Lines.Index()
            let line = each.Item
            let point = line.Geometry.Find(middle)
            where Math.Abs(point.Y - LineGeometry.CentreRow) < LineReach
            orderby Remoteness(line.Geometry, point)
            select (each.Index, box.Width == 0 || box.Height == 0 ? WordAt(line, point.X) : LettersWithin(line, box, middle.Y));
        return nearestFirst.FirstOrDefault(each => each.Span is not null) is (int number, { } span) ? (number, span) : null;
    }

    /// <summary>How far a point of a line's image lies from its writing, weighed by its height so that lines compare.</summary>
    private static float Remoteness(LineGeometry line, Vector2 point)
    {
        float half = line.Width / 2f;
        float beyondEnds = Math.Max(0, Math.Abs(point.X - half) - half + LineGeometry.Margin);
        return (Math.Abs(point.Y - LineGeometry.CentreRow) + beyondEnds) * line.Height;
    }

    /// <summary>The slices of the ink profile from a word's first up to the one after its last.</summary>
    private static (int From, int To) Slices(LineFrames line, InkProfile ink, WordSpan word, IReadOnlyList<Emission> bestPath)
    {
        int SliceAt(float column) => Math.Clamp((int)(column / InkProfile.SliceWidth), 0, ink.Slices.Length - 1);
        float Middle(int frame) => (frame + 0.5f) * line.FrameWidth;

        // Where the word has no neighbour, one stands in that is a whole line away.
        int before = bestPath.LastOrDefault(each => each.To <= word.From, new(default, 0, -line.Letters.Count)).To - 1;
        Emission after = bestPath.FirstOrDefault(each => each.From >= word.To, new(default, 2 * line.Letters.Count, 0));
        (float first, float last) = (Middle(word.From), Middle(word.To - 1));
        int from = Edge(ink, SliceAt(first), SliceAt(Math.Max(first - LetterReach, Middle(before - 1))));
        int to = Edge(ink, SliceAt(last), SliceAt(Math.Min(last + LetterReach, Middle(after.From + 1))));

        // The widest gap is often the one after a full stop or a comma.
        while (Rune.IsPunctuation(after.Symbol) && to > SliceAt(last) + 1 && ink.IsLow(to))
        {
            to--;
        }

        return (from, to + 1);
    }

    /// <summary>From a slice within a word toward a limit: the last slice before the widest gap, or else the thinnest.</summary>
    private static int Edge(InkProfile ink, int inside, int limit)
    {
        (int step, int edge, int widest, int gap) = (limit >= inside ? 1 : -1, inside, 0, 0);
        for (int slice = inside + step; slice != limit + step; slice += step)
        {
            gap = ink.Thickness(slice) == 0 ? gap + 1 : 0;
            if (gap > widest)
            {
                (edge, widest) = (slice - (gap * step), gap);
            }
            else if (widest == 0 && (edge == inside || ink.Thickness(slice) < ink.Thickness(edge)))
            {
                edge = slice;
            }
        }

        return edge;
    }

    private static WordSpan? WordAt(LineFrames line, float column)
    {
        float Distance(WordSpan word) => Math.Max((word.From * line.FrameWidth) - column, column - (word.To * line.FrameWidth));
        IEnumerable<WordSpan> near = line.Letters.Words().Where(word => Distance(word) <= 2 * LetterReach);
        return near.OrderBy(Distance).Cast<WordSpan?>().FirstOrDefault();
    }

    private static WordSpan? LettersWithin(LineFrames line, Box box, float y)
    {
        (float left, float right) = (line.Geometry.Find(new(box.X, y)).X, line.Geometry.Find(new(box.Right, y)).X);
        bool IsInside(Emission letter) => letter.To * line.FrameWidth > left && letter.From * line.FrameWidth < right;
        bool IsLetter(Emission each) => !LineSymbols.IsSeparator(each.Symbol);
        List<Emission> inside = line.Letters.BestPath().FindAll(each => IsInside(each) && IsLetter(each));
        return inside is [var first, ..] ? new WordSpan(first.From, inside[^1].To) : null;
    }
}
