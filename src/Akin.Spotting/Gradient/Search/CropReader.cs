using Akin.Imaging;

namespace Akin.Spotting.Gradient;

/// <summary>Finds the word in a cropped image, which holds too little text to be sure of its x-height.</summary>
internal static class CropReader
{
    // Where all letters are tall, the x-height is about this share of their height.
    private const float ShareOfCapitals = 0.66f;

    /// <summary>The word under each plausible x-height.</summary>
    /// <param name="crop">The image.</param>
    /// <param name="bookHeight">The x-height of the indexed scans, which is the crop's too if it was cut from one.</param>
    public static List<LineSpan> Readings(GreyImage crop, float bookHeight)
    {
        GreyImage padded = CropPadding.Apply(Polarity.DarkOnLight(crop), widestMargin: 64);
        var page = UprightPage.From(padded, expectedHeight: crop.Height / 2f);
        float measured = page.Ink.TextHeight;
        float asInBook = bookHeight / page.ToScan.X.Length();
        float[] heights =
        [
            .. asInBook / measured is > 0.5f and < 1.3f ? [asInBook] : Array.Empty<float>(),
            0.93f * measured,
            ShareOfCapitals * measured,
        ];
        LineSpan? Read(float height)
        {
            FoundLine? inkiest = LineFinder.Find(page.Ink, height).MaxBy(line => line.Ink.Sum(piece => piece.Shape.Area));
            TextLine? line = inkiest is null ? null : LineCutter.Cut(page, inkiest);
            return line is null ? null : LineSpan.Within(line, 0, line.Ink.Width);
        }

        return measured == 0 ? [] : [.. heights.Select(Read).OfType<LineSpan>()];
    }
}
