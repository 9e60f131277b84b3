using System.Numerics;
using Akin.Imaging;

namespace Akin.Spotting.Neural;

/// <summary>Some columns of a page's line.</summary>
internal readonly record struct LinePart(int Line, int From, int To)
{
    public int Width => To - From;
}

/// <summary>Finds the line that a lesson's box or point stands for, or the pieces into which it was broken.</summary>
internal static class LessonLocator
{
    // In columns for each letter. Outside these a text is not what its box holds.
    private const float NarrowestLetters = 0.35f * LineGeometry.LetterWidth;
    private const float WidestLetters = 3.5f * LineGeometry.LetterWidth;

    // The share of a box's width that its line must run through.
    private const float LeastCoverage = 0.6f;

    // In line heights: how much a piece covers beyond its first and last point, and how far a box may miss the line's centre.
    private const float Overhang = 0.25f;
    private const float CentreSlack = 0.125f;

    // Covering none of a box's width counts as much as standing so many line heights off its middle.
    private const float CoverageWeight = 2;

    // A piece continues another if it starts within so many line heights above or below its end, and this slope over the gap.
    private const float LargestStep = 0.45f;
    private const float SteepestGap = 0.05f;

    // In columns: the steps in which a line is followed through a box, and how far a box may end from the end of its line.
    private const int Step = 2;
    private const int EndSlack = LineGeometry.Margin + (int)LineGeometry.LetterWidth;

    /// <summary>From left to right. None if the box holds no writing that could be the text.</summary>
    public static LinePart[] Locate(PageFrames page, Transcription lesson)
    {
        Box box = lesson.Region.Box;
        LinePart[] parts = box.Width == 0 ? AtPoint(page, box) : InBox(page, box);
        int letters = Spelling.Letters(lesson.Text).Length, width = parts.Sum(part => part.Width);
        return letters > 0 && width >= NarrowestLetters * letters && width <= (WidestLetters * letters) + (2 * EndSlack)
            ? parts
            : [];
    }

    /// <summary>The word that was read there. A letter is emitted somewhere within it, so each end gets a letter more.</summary>
    private static LinePart[] AtPoint(PageFrames page, Box point)
    {
        if (page.TextAt(point) is not var (number, word))
        {
            return [];
        }

        LineFrames line = page.Lines[number];
        int first = (int)((word.From * line.FrameWidth) - LineGeometry.LetterWidth);
        int last = (int)((word.To * line.FrameWidth) + LineGeometry.LetterWidth);
        return [Part(line.Geometry, number, first, last)];
    }

    private static LinePart[] InBox(PageFrames page, Box box)
    {
        List<Crossing> crossings = [.. page.Lines.Select((line, number) => Cross(line.Geometry, number, box)).OfType<Crossing>()];
        List<Crossing>? best = crossings.Select(first => Chain(first, crossings))
            .Where(pieces => Coverage(pieces, box) >= LeastCoverage)
            .MinBy(pieces => Misfit(pieces, box));
        return best is null ? [] : [.. best.Select(piece => piece.Part)];
    }

    /// <summary>The columns from a first to a last. Near an end of the line they reach that end.</summary>
    private static LinePart Part(LineGeometry line, int number, int first, int last) =>
        new(number, first <= EndSlack ? 0 : first - Step, last >= line.Width - EndSlack ? line.Width : last + Step);

    private static float Coverage(List<Crossing> pieces, Box box) =>
        pieces.Sum(piece => piece.Last.X - piece.First.X + (Overhang * piece.Height)) / Math.Max(1, box.Width);

    /// <summary>The box of a slanted line also holds its neighbours, which stand off its middle or cross less of it.</summary>
    private static float Misfit(List<Crossing> pieces, Box box)
    {
        float middle = (pieces.Min(piece => piece.Top) + pieces.Max(piece => piece.Bottom)) / 2;
        float offset = Math.Abs(middle - box.Y - (box.Height / 2f)) / pieces[0].Height;
        return offset + (CoverageWeight * (1 - Coverage(pieces, box)));
    }

    private static bool Continues(Vector2 end, Crossing next) =>
        next.First.X > end.X - (next.Height / 2) && next.Last.X > end.X
        && Math.Abs(next.First.Y - end.Y) < (LargestStep * next.Height) + (SteepestGap * (next.First.X - end.X));

    /// <summary>A piece of a line with those that continue it to the right.</summary>
    private static List<Crossing> Chain(Crossing first, List<Crossing> all)
    {
        List<Crossing> pieces = [first];
        while (all.Where(each => Continues(pieces[^1].Last, each)).MinBy(each => each.First.X) is { } next)
        {
            pieces.Add(next);
        }

        return pieces;
    }

    private static Crossing? Cross(LineGeometry line, int number, Box box)
    {
        // A box around small letters, or one that is drawn a little high, may miss the very centre.
        float slack = CentreSlack * line.Height;
        var inside = new List<(int Column, Vector2 Point)>();
        float row = line.Find(new(box.X + (box.Width / 2f), box.Y + (box.Height / 2f))).Y - LineGeometry.CentreRow;
        bool isNear = Math.Abs(row) * line.Height / LineGeometry.Rows < box.Height + line.Height;
        for (int column = LineGeometry.Margin / 2; isNear && column <= line.Width - (LineGeometry.Margin / 2); column += Step)
        {
            Vector2 point = line.Locate(column, LineGeometry.CentreRow);
            if (point.X >= box.X && point.X <= box.Right && point.Y >= box.Y - slack && point.Y <= box.Bottom + slack)
            {
                inside.Add((column, point));
            }
        }

        if (inside is not [var first, .., var last])
        {
            return null;
        }

        LinePart part = Part(line, number, first.Column, last.Column);
        (float top, float bottom) = (inside.Min(each => each.Point.Y), inside.Max(each => each.Point.Y));
        return new Crossing(part, first.Point, last.Point, top, bottom, line.Height);
    }

    /// <summary>The part of a line within a box, with its ends and its extent on the scan.</summary>
    private sealed record Crossing(LinePart Part, Vector2 First, Vector2 Last, float Top, float Bottom, float Height);
}
