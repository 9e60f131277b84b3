using System.Numerics;
using Akin.Imaging;

namespace Akin.Spotting.Neural;

/// <summary>Some columns of a page's line.</summary>
internal readonly record struct LinePart(int Line, int From, int To)
{
    public int Width => To - From;
}

/// <summary>Finds the line that a lesson's box stands for, or the pieces into which the line finder broke it.</summary>
internal static class LessonLocator
{
    // In columns for each letter. Outside these a text is not what its box holds.
    private const float NarrowestLetters = 0.35f * LineGeometry.LetterWidth;
    private const float WidestLetters = 3.5f * LineGeometry.LetterWidth;

    // The share of a box's width that its line must run through.
    private const float LeastCoverage = 0.6f;

    // In columns: the steps in which a line is followed through a box, and how far a box may end from the end of its line.
    private const int Step = 2;
    private const int EndSlack = LineGeometry.Margin + (int)LineGeometry.LetterWidth;

    /// <summary>From left to right. None if the box holds no writing that could be the text.</summary>
    public static LinePart[] Locate(PageFrames page, Transcription lesson)
    {
        Box box = lesson.Region.Box;
        List<Crossing> crossings = [.. page.Lines.Select((line, number) => Cross(line.Geometry, number, box)).OfType<Crossing>()];

        // The box of a slanted line also holds its neighbours, which stand off its middle or cross less of it.
        float Misfit(List<Crossing> pieces)
        {
            float middle = (pieces.Min(piece => piece.Top) + pieces.Max(piece => piece.Bottom)) / 2;
            return (Math.Abs(middle - box.Y - (box.Height / 2f)) / pieces[0].Height) + (2 * (1 - Coverage(pieces)));
        }

        float Coverage(List<Crossing> pieces) => pieces.Sum(piece => piece.Last.X - piece.First.X + piece.Height / 4) / Math.Max(1, box.Width);
        if (crossings.Select(first => Chain(first, crossings)).Where(pieces => Coverage(pieces) >= LeastCoverage).MinBy(Misfit) is not { } best)
        {
            return [];
        }

        int letters = Spelling.Letters(lesson.Text).Length, width = best.Sum(piece => piece.Part.Width);
        return letters > 0 && width >= NarrowestLetters * letters && width <= (WidestLetters * letters) + (2 * EndSlack)
            ? [.. best.Select(piece => piece.Part)]
            : [];
    }

    /// <summary>A piece of a line with those that continue it to the right.</summary>
    private static List<Crossing> Chain(Crossing first, List<Crossing> all)
    {
        List<Crossing> pieces = [first];
        bool Continues(Crossing next) => next.First.X > pieces[^1].Last.X - (next.Height / 2) && next.Last.X > pieces[^1].Last.X
            && Math.Abs(next.First.Y - pieces[^1].Last.Y) < (0.45f * next.Height) + (0.05f * (next.First.X - pieces[^1].Last.X));
        while (all.Where(Continues).MinBy(next => next.First.X) is { } next)
        {
            pieces.Add(next);
        }

        return pieces;
    }

    private static Crossing? Cross(LineGeometry line, int number, Box box)
    {
        // A box around small letters, or one that is drawn a little high, may miss the very centre.
        float slack = line.Height / 8;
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

        var part = new LinePart(
            number,
            first.Column <= EndSlack ? 0 : first.Column - Step,
            last.Column >= line.Width - EndSlack ? line.Width : last.Column + Step);
        return new Crossing(part, first.Point, last.Point, inside.Min(each => each.Point.Y), inside.Max(each => each.Point.Y), line.Height);
    }

    /// <summary>The part of a line within a box, with its ends and its extent on the scan.</summary>
    private sealed record Crossing(LinePart Part, Vector2 First, Vector2 Last, float Top, float Bottom, float Height);
}
