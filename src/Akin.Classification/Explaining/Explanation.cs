using System.Drawing;
using Akin.Imaging;

namespace Akin.Classification;

/// <summary>An image as an explanation shows it.</summary>
/// <param name="Heading">What it is, in a few words.</param>
/// <param name="Name">Its file.</param>
/// <param name="Picture">Its thumbnail.</param>
internal sealed record Subject(string Heading, string Name, Jpeg Picture);

/// <summary>The alignment of an image, on the left, with a training example, on the right.</summary>
internal abstract class Explanation
{
    protected const float SideWidth = 280;
    protected const float RightSide = Svg.Width - Svg.Margin - SideWidth;

    // Characters that fit beside a thumbnail.
    private const int LongestName = 30;
    private const float Badge = 44;

    protected abstract IEnumerable<EditStep> Steps { get; }

    /// <summary>How to read the drawing.</summary>
    protected abstract string Caption { get; }

    /// <summary>As an SVG document.</summary>
    public string Draw(Subject image, Subject example)
    {
        var svg = new Svg($"{image.Name} aligned with {example.Name}");
        foreach ((Subject subject, float left) in (ReadOnlySpan<(Subject, float)>)[(image, Svg.Margin), (example, RightSide)])
        {
            svg.Image(Fit(subject.Picture, new(left, svg.Top, Badge, Badge)), subject.Picture);
            svg.Text(new(left + Badge + 10, svg.Top + 18), Shortened(subject.Heading), bold: true);
            svg.Text(new(left + Badge + 10, svg.Top + 37), Shortened(subject.Name), colour: Svg.Muted, size: 13);
        }

        svg.Top += Badge + 20;
        Draw(svg, image.Picture, example.Picture);
        StepLegend.Draw(svg, Steps);
        svg.Paragraph(Caption);
        return svg.ToString();
    }

    /// <summary>The largest box of the picture's proportions in the middle of another.</summary>
    protected static RectangleF Fit(Jpeg picture, RectangleF room)
    {
        float scale = Math.Min(room.Width / picture.Width, room.Height / picture.Height);
        room.Inflate(((picture.Width * scale) - room.Width) / 2, ((picture.Height * scale) - room.Height) / 2);
        return room;
    }

    /// <summary>Draws the alignment, and moves the drawing's top below it.</summary>
    protected abstract void Draw(Svg svg, Jpeg image, Jpeg example);

    // Keeps the end of a path, which is its most specific part.
    private static string Shortened(string text) => text.Length <= LongestName ? text : $"…{text[^(LongestName - 1)..]}";
}
