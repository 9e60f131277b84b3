using System.Drawing;
using Akin.Imaging;

namespace Akin.Spotting.Neural;

/// <summary>A word in the image of a line that has so many frames.</summary>
internal sealed record WordPicture(GreyImage Line, int Frames, WordSpan Word)
{
    // Frames that are shown on each side of the word.
    private const int Padding = 3;

    // A line image looks no sharper beyond this.
    private const float LargestScale = 3;

    /// <summary>The largest scale at which it fits a drawing.</summary>
    public float FittingScale => Math.Min(LargestScale, (Svg.Width - (2 * Svg.Margin)) / Extent.Width);

    private Box Extent =>
        Box.FromEdges(Column(Word.From - Padding), 0, Column(Word.To + Padding), Line.Height).Within(Line.Width, Line.Height);

    public static WordPicture Of(Detection word) => new(word.Line.Image(), word.Line.Frames.Letters.Count, word.Span);

    public bool Shows(int frame) => frame >= Word.From - Padding && frame < Word.To + Padding;

    /// <summary>Draws it in the middle, and tells where the left edge of each frame lies.</summary>
    public Func<int, float> Draw(Svg svg, float scale)
    {
        Box extent = Extent;
        (float width, float height) = (scale * extent.Width, scale * extent.Height);
        var place = new RectangleF((Svg.Width - width) / 2, svg.Top, width, height);
        svg.Image(place, Jpeg.Of(new ColourImage(Line), extent, ((int)width + 1, (int)height + 1)));
        svg.Top += height;
        return frame => place.X + (scale * (Column(frame) - extent.X));
    }

    private int Column(int frame) => frame * Line.Width / Frames;
}
