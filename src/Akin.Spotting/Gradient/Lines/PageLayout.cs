using Akin.Imaging;

namespace Akin.Spotting.Gradient;

/// <summary>A scan's lines of text, from top to bottom, on the levelled and binarised page where they were found.</summary>
internal sealed record PageLayout(UprightPage Page, IReadOnlyList<FoundLine> Lines)
{
    // A page on which no line has this many components is taken to be blank.
    private const int FewestLetters = 3;

    public static PageLayout Of(GreyImage scan)
    {
        var page = UprightPage.From(scan);
        List<FoundLine> lines = page.Ink.TextHeight == 0 ? [] : LineFinder.Find(page.Ink);
        return new PageLayout(page, lines.Exists(line => line.Ink.Count >= FewestLetters) ? lines : []);
    }

    /// <summary>The image of each line.</summary>
    public TextLine[] CutLines() => [.. Lines.Select(line => LineCutter.Cut(Page, line))];
}
