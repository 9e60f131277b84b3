using Akin.Imaging;

namespace Akin.Spotting;

/// <summary>All that an index keeps of a page's image. It depends on nothing but that image.</summary>
/// <param name="Width">Of the scan, in pixels.</param>
/// <param name="Height">Of the scan, in pixels.</param>
/// <param name="TextHeight">The x-height of its body text, in pixels; 0 on a blank page.</param>
/// <param name="Words">How many words it seems to hold.</param>
/// <param name="Lines">As <see cref="LineCodec"/> writes them.</param>
/// <param name="Sketch">What the sieve reads.</param>
internal sealed record PageRecord(int Width, int Height, float TextHeight, int Words, byte[][] Lines, PageSketch Sketch)
{
    // A page with no line of so many pieces holds only dirt.
    private const int FewestLetters = 3;

    public static TextLine[] FindLines(GreyImage scan)
    {
        var page = UprightPage.From(scan);
        List<FoundLine> lines = page.Ink.TextHeight == 0 ? [] : LineFinder.Find(page.Ink);
        return lines.Exists(line => line.Ink.Count >= FewestLetters) ? [.. lines.Select(line => LineCutter.Cut(page, line))] : [];
    }

    public static PageRecord Of(int width, int height, TextLine[] lines)
    {
        List<Glyph>[] glyphs = Array.ConvertAll(lines, line => Glyph.FindAll(line.Ink));
        WordEdges[][] edges = [.. lines.Zip(glyphs, (line, found) => WordEdges.Of(found, FrameFeatures.Count(line.Ink)))];
        return new PageRecord(
            width,
            height,
            lines.Quantile(0.5f, line => line.Placement.TextHeight, line => line.Ink.Width),
            glyphs.Zip(edges, Word.FindAll).Sum(words => words.Count),
            Array.ConvertAll(lines, LineCodec.Encode),
            PageSketch.Of(lines, edges));
    }
}
