using System.Numerics;
using Akin.Imaging;
using Akin.Learning;

namespace Akin.Spotting.Gradient;

/// <summary>The frames of a line from one up to another.</summary>
internal sealed record LineSpan(TextLine Line, int From, int To)
{
    // In rows: a point farther than this from the middle of a line's letters is not on that line.
    private const float LineReach = 1.25f * TextLine.XHeight;

    // In columns: a box that reaches deeper than this into a glyph is taken to split it on purpose.
    private const int BoxSlack = 5;

    public int Length => To - From;

    /// <summary>The text within a box of the scan, or the word at a box of no size; null if there is none.</summary>
    /// <param name="lines">The page's lines.</param>
    /// <param name="box">The box.</param>
    /// <param name="keepPunctuation">Whether punctuation at either end belongs to the span.</param>
    public static LineSpan? At(IEnumerable<TextLine> lines, Box box, bool keepPunctuation = false)
    {
        float y = box.Y + (box.Height / 2f);
        Vector2 On(TextLine line, float x) => line.Placement.Find(new Vector2(x, y));
        float Offset(TextLine line) =>
            Math.Abs(On(line, box.X + (box.Width / 2f)).Y - (TextLine.BaselineRow - (0.55f * TextLine.XHeight)));
        LineSpan? Cut(TextLine line) => box.Width == 0
            ? WordAt(line, On(line, box.X).X)
            : Within(line, On(line, box.X).X, On(line, box.Right).X, keepPunctuation);

        // Of several lines, the one that fills most of the box nearest to its middle.
        return lines.Where(line => Offset(line) < LineReach).Select(Cut).OfType<LineSpan>()
            .MaxBy(span => span.Length * (LineReach - Offset(span.Line)));
    }

    /// <summary>The glyphs that lie mostly between two columns.</summary>
    public static LineSpan? Within(TextLine line, float left, float right, bool keepPunctuation = false)
    {
        bool IsInside(Glyph glyph) =>
            2 * (Math.Min(glyph.To, right) - Math.Max(glyph.From, left)) > Math.Min(glyph.To - glyph.From, right - left);
        Glyph[] inside = [.. Glyph.FindAll(line.Ink).Where(IsInside)];
        Glyph[] letters = Array.FindAll(inside, glyph => !glyph.IsPunctuation);
        if (letters is [_, _, .., Glyph before, Glyph last] && Punctuation.MayBeStroke(last, last.From - before.To))
        {
            letters = letters[..^1];
        }

        if (letters is [Glyph opening, Glyph after, _, _, ..] && opening.Box.Bottom > TextLine.BaselineRow + 2
            && Punctuation.MayBeStroke(opening, after.From - opening.Box.Right + 3))
        {
            letters = letters[1..];
        }

        if ((keepPunctuation || letters.Length == 0 ? inside : letters) is not [Glyph first, ..] kept)
        {
            return null;
        }

        int end = kept.Max(glyph => glyph.To);
        return Columns(line, first.From < left - BoxSlack ? (int)left : first.From, end > right + BoxSlack ? (int)right : end);
    }

    public static LineSpan Columns(TextLine line, int from, int to) =>
        new(line, WordEdges.FirstFrame(from), Math.Min(WordEdges.EndFrame(to), FrameFeatures.Count(line.Ink)));

    public LineSpan Widen(int frames) =>
        new(Line, Math.Max(0, From - frames), Math.Min(FrameFeatures.Count(Line.Ink), To + frames));

    public Matrix Frames() => FrameFeatures.Of(Line.Ink, From, To);

    public GreyImage Picture() =>
        Line.Ink.Crop(new Box(From * FrameFeatures.Step, 0, Length * FrameFeatures.Step, TextLine.Rows));

    /// <summary>The box on the scan.</summary>
    public Box Locate() => Line.Locate(From * FrameFeatures.Step, To * FrameFeatures.Step);

    private static LineSpan? WordAt(TextLine line, float column)
    {
        float Distance(Word word) => Math.Max(word.From - column, column - word.To);
        return Word.FindAll(line.Ink).MinBy(Distance) is { } nearest && Distance(nearest) <= TextLine.XHeight
            ? Columns(line, nearest.From, nearest.To)
            : null;
    }
}
