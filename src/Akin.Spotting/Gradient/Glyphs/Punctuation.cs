using Akin.Imaging;

namespace Akin.Spotting.Gradient;

/// <summary>Tells punctuation from letters with no knowledge of the typeface. Sizes are in the pixels of a strip.</summary>
internal static class Punctuation
{
    private const int Top = TextLine.MeanlineRow;
    private const int Foot = TextLine.BaselineRow;
    private const int Middle = (Top + Foot) / 2;

    // Letters fill the x-height band. Stops, commas and hyphens have ink in fewer of its rows than this.
    private const int FewestLetterRows = 12;

    private const int WidestMark = 14;

    // The largest stroke width of a virgule or a bracket.
    private const int ThickestStroke = 6;

    // The least horizontal lean of a virgule, and the least bulge of a bracket, across the x-height band.
    private const float LeastLean = 2.2f;
    private const float LeastBulge = 0.7f;

    // The least gap on one side of punctuation. A fragment of a broken letter is usually closer to its neighbours.
    private const int LeastSpace = 3;

    public static bool Is(Glyph glyph, int spaceBefore, int spaceAfter)
    {
        Span<int> lefts = stackalloc int[TextLine.Rows], rights = stackalloc int[TextLine.Rows];
        lefts.Fill(int.MaxValue);
        foreach (Component piece in glyph.Pieces)
        {
            foreach (Run run in piece.Runs)
            {
                (lefts[run.Y], rights[run.Y]) = (Math.Min(lefts[run.Y], run.Start), Math.Max(rights[run.Y], run.End));
            }
        }

        int rows = TextLine.XHeight - rights[Top..Foot].Count(0);
        int width = glyph.To - glyph.From;
        (int lesserSpace, bool isApart) = (Math.Min(spaceBefore, spaceAfter), Math.Max(spaceBefore, spaceAfter) >= LeastSpace);
        if (rows < FewestLetterRows)
        {
            bool isStop = glyph.Box.Y >= Middle;
            return width <= 2 * WidestMark && (isStop || (isApart && lesserSpace > 0));
        }

        // The double hyphen of black letter is nearly as high as a letter, but ends a line.
        bool isHyphen = spaceAfter > 4 * TextLine.XHeight && rows <= TextLine.XHeight - 2
            && glyph.Box.Height < TextLine.XHeight && width <= TextLine.XHeight / 2;

        // Colons, semicolons, and question and exclamation marks have a break above their lower part.
        bool isBroken = rights[(Middle - 2)..(Foot - 1)].Contains(0) && glyph.Pieces.Count > 1;
        return width <= WidestMark && isApart && (isHyphen || isBroken || IsStroke(lefts, rights, standsFree: lesserSpace > 1));
    }

    /// <summary>A looser test for the glyph at an end of a user's box: tall, narrow, and set apart as no letter is.</summary>
    public static bool MayBeStroke(Glyph glyph, int space) =>
        space >= LeastSpace + 2 && glyph.To - glyph.From <= WidestMark - 4 && glyph.Box.Y < Top - 2 && glyph.Box.Bottom >= Foot;

    private static bool IsStroke(ReadOnlySpan<int> lefts, ReadOnlySpan<int> rights, bool standsFree)
    {
        for (int y = 0; y < TextLine.Rows; y++)
        {
            if (rights[y] - lefts[y] > ThickestStroke + (standsFree ? 1 : 0))
            {
                return false;
            }
        }

        float high = Centre(lefts, rights, Top);
        float middle = Centre(lefts, rights, Middle - 2);
        float low = Centre(lefts, rights, Foot - 4);
        (float head, float tail) = (Centre(lefts, rights, Top - 4) - middle, Centre(lefts, rights, Foot - 1) - middle);
        bool leans = high - low >= LeastLean && high - middle >= LeastLean / 3 && middle - low >= LeastLean / 3;
        bool isTallVirgule = head - tail >= 0.7f * LeastLean && Math.Min(head, -tail) > 0;
        bool bulges = head * tail > 0 && Math.Min(Math.Abs(head), Math.Abs(tail)) >= LeastBulge;
        bool isBracket = standsFree && rights[Top - 7] > 0 && bulges;
        return leans || isTallVirgule || isBracket;
    }

    /// <summary>The mean column of four rows, or NaN if they are blank.</summary>
    private static float Centre(ReadOnlySpan<int> lefts, ReadOnlySpan<int> rights, int first)
    {
        (float sum, int rows) = (0, 0);
        for (int y = first; y < first + 4; y++)
        {
            (sum, rows) = rights[y] > 0 ? (sum + ((lefts[y] + rights[y]) / 2f), rows + 1) : (sum, rows);
        }

        return sum / rows;
    }
}
