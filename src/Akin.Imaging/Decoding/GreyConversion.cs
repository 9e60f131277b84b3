using ImageMagick;

namespace Akin.Imaging;

/// <summary>Turns ImageMagick's samples into grey, reading them where they lie.</summary>
internal static class GreyConversion
{
    // Grey levels. Visible pixels that differ by no more than this are all of one colour.
    private const int FlatRange = 8;

    // What 4,095 of 65,535 becomes in a byte.
    private const int TwelveBitWhite = 16;

    public static GreyImage ToGrey(MagickImage image)
    {
        bool isDeep = image.Depth == 16;
        bool isGrey = image.ColorSpace is ColorSpace.Gray or ColorSpace.LinearGray;
        if (!isGrey && image.ColorSpace is not (ColorSpace.sRGB or ColorSpace.RGB))
        {
            image.ColorSpace = ColorSpace.sRGB;
        }

        using IUnsafePixelCollection<byte> samples = image.GetPixelsUnsafe();
        GreyImage grey = isGrey ? Channel(image, samples, PixelChannel.Gray) : Luma(image, samples);

        // Cameras and scanners store 12-bit values in 16-bit samples without scaling them.
        if (isDeep && !grey.Pixels.ContainsAnyExceptInRange<byte>(0, TwelveBitWhite))
        {
            foreach (ref byte level in grey.Pixels)
            {
                level = (byte)(level * 255 / TwelveBitWhite);
            }
        }

        if (image.HasAlpha)
        {
            LayOnWhite(grey.Pixels, Channel(image, samples, PixelChannel.Alpha).Pixels);
        }

        return grey;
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

    private static void LayOnWhite(Span<byte> grey, ReadOnlySpan<byte> alpha)
    {
        if (IsDrawnInAlpha(grey, alpha))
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
