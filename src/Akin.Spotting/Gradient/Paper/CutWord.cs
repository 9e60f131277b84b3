using Akin.Imaging;

namespace Akin.Spotting.Gradient;

/// <summary>A word as the paper's matchers see it: as characters, and as one run of columns.</summary>
/// <param name="Characters">The columns of each.</param>
/// <param name="Whole">All columns.</param>
/// <param name="Strip">The ink in which it stands.</param>
/// <param name="Extents">Where each character lies in that.</param>
internal sealed record CutWord(IReadOnlyList<VectorSequence> Characters, VectorSequence Whole, GreyImage Strip, Box[] Extents)
{
    public static CutWord Of(GreyImage strip, Word word) => new(
        Array.ConvertAll(word.Glyphs, glyph => ColumnFeatures.Of(strip, glyph)),
        ColumnFeatures.Of(strip, word.From, word.To),
        strip,
        Array.ConvertAll(word.Glyphs, glyph => glyph.Box));

    public static CutWord Of(LineSpan span)
    {
        bool IsInSpan(Glyph glyph)
        {
            int middle = (glyph.From + glyph.To) / 2 / FrameFeatures.Step;
            return middle >= span.From && middle < span.To;
        }

        Glyph[] glyphs = [.. Glyph.FindAll(span.Line.Ink).Where(IsInSpan)];
        return glyphs.Length > 0 ? Of(span.Line.Ink, new Word(glyphs)) : Of([span.Picture()]);
    }

    /// <summary>A typed word, composed of a typical image of each letter. An untaught letter is left out.</summary>
    public static CutWord Of(Alphabet alphabet, string[] letters)
    {
        GreyImage? Picture(string text, int at) => alphabet.Nearest(text) is { Text: not Spelling.Space } letter
            ? letter.Pictures[at + 1 < letters.Length ? 0 : 1]
            : null;
        return Of([.. letters.Select(Picture).OfType<GreyImage>()]);
    }

    private static CutWord Of(GreyImage[] pictures)
    {
        var strip = new GreyImage(Math.Max(1, pictures.Sum(picture => picture.Width)), TextLine.Rows);
        (List<VectorSequence> characters, List<Box> extents) = ([], []);
        int left = 0;
        foreach (GreyImage picture in pictures)
        {
            for (int y = 0; y < TextLine.Rows; y++)
            {
                picture.Row(y).CopyTo(strip.Row(y)[left..]);
            }

            // A picture also holds the blank beside its letter, and perhaps a sliver of the next.
            Glyph[] glyphs = [.. Glyph.FindAll(picture).Where(glyph => 4 * glyph.Box.Width >= picture.Width)];
            characters.Add(glyphs.Length == 0
                ? ColumnFeatures.Of(picture, 0, picture.Width)
                : ColumnFeatures.Of(picture, glyphs.Min(glyph => glyph.Box.X), glyphs.Max(glyph => glyph.Box.Right)));
            extents.Add(new Box(left, 0, picture.Width, TextLine.Rows));
            left += picture.Width;
        }

        return new CutWord(characters, ColumnFeatures.Of(strip, 0, strip.Width), strip, [.. extents]);
    }
}
