using Akin.Spotting.Storage;

namespace Akin.Spotting.Gradient;

/// <summary>The engine's decoded pages of a snapshot. Converts between boxes on their scans and spans of lines.</summary>
internal sealed class GradientPages(PageSet stored)
{
    public IReadOnlyList<IndexedPage> Pages => stored.Pages;

    /// <summary>Null if it is untaught.</summary>
    public Alphabet? Alphabet => stored.Model?.Decode(AlphabetCodec.Decode);

    /// <summary>The median x-height of the scans, in pixels.</summary>
    public float TextHeight => Pages.Quantile(0.5f, page => page.Stored.TextHeight, page => page.Stored.Words);

    /// <inheritdoc cref="PageSet.PositionOf"/>
    public int PositionOf(string name) => stored.PositionOf(name);

    public QuantisedFrames Frames(int page) => stored.Frames(page, QuantisedFrames.FromBytes);

    public TextLine Line(int page, int number) => Frames(page).DecodeLine(stored.LineImage(page, number), number);

    public TextLine[] Lines(int page) => Frames(page).DecodeLines(stored.LineImages(page));

    /// <summary>The text within a box, or the word at a point; null if there is none.</summary>
    public Detection? TextAt(Region place)
    {
        int page = PositionOf(place.Page);
        TextLine[] lines = Lines(page);
        return LineSpan.At(lines, place.Box) is { } span ? new Detection(page, Array.IndexOf(lines, span.Line), span, 0) : null;
    }

    public Region Locate(Detection found)
    {
        StoredPage page = Pages[found.Page].Stored;
        return new Region(page.Name, found.Span.Locate().Within(page.Width, page.Height));
    }
}
