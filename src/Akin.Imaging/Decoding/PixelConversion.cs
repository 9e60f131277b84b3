using ImageMagick;

namespace Akin.Imaging;

/// <summary>Turns ImageMagick's samples into grey or colour, reading them where they lie.</summary>
internal static class PixelConversion
{
    // Grey levels. Visible pixels that differ by no more than this are all of one colour.
    private const int FlatRange = 8;

    // What 4,095 of 65,535 becomes in a byte.
    private const int TwelveBitWhite = 16;

    public static GreyImage ToGrey(MagickImage image) => Planes(image, withColour: false)[0];

    public static ColourImage ToColour(MagickImage image) => Planes(image, withColour: true) switch
    {
        [GreyImage grey, GreyImage red, GreyImage green, GreyImage blue] => new ColourImage(grey, red, green, blue),
        var only => new ColourImage(only[0]),
    };

    /// <summary>Grey, and then red, green and blue if they are wanted and the image has them.</summary>
    private static GreyImage[] Planes(MagickImage image, bool withColour)
    {
        bool isDeep = image.Depth == 16;
        bool isGrey = image.ColorSpace is ColorSpace.Gray or ColorSpace.LinearGray;
        if (!isGrey && image.ColorSpace is not (ColorSpace.sRGB or ColorSpace.RGB))
        {
            image.ColorSpace = ColorSpace.sRGB;
        }

        using IUnsafePixelCollection<byte> samples = image.GetPixelsUnsafe();
        GreyImage grey = isGrey ? Channel(image, samples, PixelChannel.Gray) : Luma(image, samples);
        PixelChannel[] colours = withColour && !isGrey ? [PixelChannel.Red, PixelChannel.Green, PixelChannel.Blue] : [];
        GreyImage[] planes = [grey, .. colours.Select(colour => Channel(image, samples, colour))];

        // Cameras and scanners store 12-bit values in 16-bit samples without scaling them.
        if (isDeep && !grey.Pixels.ContainsAnyExceptInRange<byte>(0, TwelveBitWhite))
        {
            Array.ForEach(planes, StretchTwelveBits);
        }

        if (image.HasAlpha)
        {
            GreyImage alpha = Channel(image, samples, PixelChannel.Alpha);
            bool isInk = IsDrawnInAlpha(grey.Pixels, alpha.Pixels);
            Array.ForEach(planes, plane => LayOnWhite(plane.Pixels, alpha.Pixels, isInk));
        }

        return planes;
    }

    private static void StretchTwelveBits(GreyImage plane)
    {
        foreach (ref byte level in plane.Pixels)
        {
            level = (byte)Math.Min(255, level * 255 / TwelveBitWhite);
        }
    }

    private static GreyImage Channel(MagickImage image, IUnsafePixelCollection<byte> samples, PixelChannel channel)
    {
        var plane = new GreyImage((int)image.Width, (int)image.Height);
        (int first, int stride) = ((int)samples.GetChannelIndex(channel)!.Value, (int)samples.Channels);
        for (int y = 0; y < plane.Height; y++)
        {
            ReadOnlySpan<byte> source = samples.GetReadOnlyArea(0, y, (uint)plane.Width, 1);
            Span<byte> row = plane.Row(y);
            for (int x = 0, at = first; x < row.Length; x++, at += stride)
            {
                row[x] = source[at];
            }
        }

        return plane;
    }

    private static GreyImage Luma(MagickImage image, IUnsafePixelCollection<byte> samples)
    {
        var grey = new GreyImage((int)image.Width, (int)image.Height);
        int stride = (int)samples.Channels;
        for (int y = 0; y < grey.Height; y++)
        {
            ReadOnlySpan<byte> source = samples.GetReadOnlyArea(0, y, (uint)grey.Width, 1);
            Span<byte> row = grey.Row(y);
            for (int x = 0, at = 0; x < row.Length; x++, at += stride)
            {
                // The weights of Rec. 601, as in JPEG, in 65,536ths.
                row[x] = (byte)(((19595 * source[at]) + (38470 * source[at + 1]) + (7471 * source[at + 2]) + 32768) >> 16);
            }
        }

        return grey;
    }

    private static void LayOnWhite(Span<byte> grey, ReadOnlySpan<byte> alpha, bool asBlack)
    {
        if (asBlack)
        {
            grey.Clear();
        }

        for (int i = 0; i < grey.Length; i++)
        {
            grey[i] = (byte)(255 - ((((255 - grey[i]) * alpha[i]) + 127) / 255));
        }
    }

    // One colour on a transparent ground is ink whatever that colour is, and white ink would vanish on white.
    private static bool IsDrawnInAlpha(ReadOnlySpan<byte> grey, ReadOnlySpan<byte> alpha)
    {
        const byte Half = 128;
        (int darkest, int lightest) = (255, 0);
        for (int i = 0; i < grey.Length; i++)
        {
            if (alpha[i] >= Half)
            {
                (darkest, lightest) = (Math.Min(darkest, grey[i]), Math.Max(lightest, grey[i]));
            }
        }

        return lightest - darkest <= FlatRange && alpha.ContainsAnyInRange<byte>(0, Half - 1);
    }
}
