using Akin.Imaging;

namespace Akin.Spotting.Neural;

/// <summary>An image of one word, read as a line.</summary>
internal sealed record CropExample(GreyImage Image, EncodedLine Line, WordSpan Span)
{
    // A line is so many times as high as the crop of one of its words, on average.
    private const float UsualHeightRatio = 1.1f;

    // The line finder needs paper around a word: as much as the crop is high, up to so many pixels.
    private const int WidestMargin = 400;

    /// <summary>Null if it shows no writing.</summary>
    public static CropExample? Of(GreyImage crop, LineEncoder encoder)
    {
        GreyImage page = CropPadding.Apply(Polarity.DarkOnLight(crop), WidestMargin);
        if (LineDetector.Find(page, UsualHeightRatio * crop.Height).MaxBy(line => line.Length) is not { } longest)
        {
            return null;
        }

        GreyImage image = new LineSampler(page).Cut(LineGeometry.Of(longest));
        EncodedLine line = encoder.Encode(image);
        List<WordSpan> words = [.. line.Letters.Words()];
        return words.Count > 0 ? new CropExample(image, line, new WordSpan(words[0].From, words[^1].To)) : null;
    }
}
