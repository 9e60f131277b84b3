using Akin.Imaging;

namespace Akin.Spotting;

/// <summary>Puts paper around the tight crop of a word, which a line finder needs.</summary>
internal static class CropPadding
{
    // Most of a crop is paper, so this quantile of its levels is the paper's.
    private const double PaperQuantile = 0.75;

    /// <summary>The margin is as wide as the crop is high, up to so many pixels.</summary>
    public static GreyImage Apply(GreyImage crop, int widestMargin)
    {
        int margin = Math.Min(crop.Height, widestMargin);
        var padded = new GreyImage(crop.Width + (2 * margin), crop.Height + (2 * margin));
        byte[] greys = [.. crop.Pixels];
        Array.Sort(greys);
        padded.Pixels.Fill(greys[(int)(PaperQuantile * greys.Length)]);
        for (int y = 0; y < crop.Height; y++)
        {
            crop.Row(y).CopyTo(padded.Row(y + margin)[margin..]);
        }

        return padded;
    }
}
