using Akin.Imaging;

namespace Akin.Spotting.Neural;

/// <summary>An image of one word, read as a line.</summary>
internal sealed record CropExample(GreyImage Image, EncodedLine Line, WordSpan Span)
{
    // A line is so many times as high as the crop of one of its words, on average.
    private const float UsualHeightRatio = 1.1f;

    /// <summary>Null if it shows no writing.</summary>
    public static CropExample? Of(GreyImage crop, LineEncoder encoder)
    {
        GreyImage page = OnPaper(Polarity.DarkOnLight(crop), margin: Math.Min(crop.Height, 400));
        if (LineDetector.Find(page, UsualHeightRatio * crop.Height).MaxBy(line => line.Length) is not { } longest)
        {
            return null;
        }

        GreyImage image = new LineSampler(page).Cut(LineGeometry.Of(longest));
        EncodedLine line = encoder.Encode(image);
        return line.Letters.Words().ToList() is [var first, ..] words ? new(image, line, new WordSpan(first.From, words[^1].To)) : null;
    }

    private static GreyImage OnPaper(GreyImage crop, int margin)
    {
        var page = new GreyImage(crop.Width + (2 * margin), crop.Height + (2 * margin));
        page.Pixels.Fill((byte)new GreyHistogram().Add(crop.Pixels).Quantile(0.75f));
        for (int y = 0; y < crop.Height; y++)
        {
            crop.Row(y).CopyTo(page.Row(y + margin)[margin..]);
        }

        return page;
    }
}
