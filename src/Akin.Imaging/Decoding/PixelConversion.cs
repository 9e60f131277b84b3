using ImageMagick;

namespace Akin.Imaging;

/// <summary>Turns a decoder's samples into grey or colour, reading them where they lie.</summary>
internal static class PixelConversion
{
    // Grey levels. Visible pixels that differ by no more than this are all of one colour.
    private const int FlatRange = 8;

    private delegate ReadOnlySpan<byte> RowReader(int y);

    /// <summary>The one channel of a grey image, or red, green and blue. Null in any other colour space.</summary>
    public static PixelChannel[]? Colours(MagickImage image) => image.ColorSpace switch
    {
        ColorSpace.Gray or ColorSpace.LinearGray => [PixelChannel.Gray],
        ColorSpace.sRGB or ColorSpace.RGB => [PixelChannel.Red, PixelChannel.Green, PixelChannel.Blue],
        _ => null,
    };

    /// <summary>The image on white. It is grey unless colour is wanted and there is some.</summary>
    public static ColourImage From(MagickImage image, bool withColour)
    {
        if (Colours(image) is null)
        {
            image.ColorSpace = ColorSpace.sRGB;
        }

        using IUnsafePixelCollection<byte> pixels = image.GetPixelsUnsafe();
        Samples samples = Samples.Of(image, pixels);
        ColourImage result = Colours(image) is [_] ? new(samples.Plane(0)) : samples.Planes(red: 0, blue: 2, withColour);
        if (image.HasAlpha)
        {
            GreyImage alpha = Channel(image, PixelChannel.Alpha);
            bool isInk = IsDrawnInAlpha(result.Grey.Pixels, alpha.Pixels);
            foreach (GreyImage plane in new[] { result.Grey, result.Red, result.Green, result.Blue }.Distinct())
            {
                LayOnWhite(plane.Pixels, alpha.Pixels, isInk);
            }
        }

        return result;
    }

    /// <summary>Pixels of three bytes: blue, green and red.</summary>
    public static ColourImage FromBgr(byte[] pixels, int width, bool withColour) =>
        new Samples(width, pixels.Length / (3 * width), 3, y => pixels.AsSpan(3 * width * y)).Planes(red: 2, blue: 0, withColour);

    public static GreyImage Channel(MagickImage image, PixelChannel channel)
    {
        using IUnsafePixelCollection<byte> pixels = image.GetPixelsUnsafe();
        return Samples.Of(image, pixels).Plane((int)pixels.GetChannelIndex(channel)!.Value);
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

    // One colour on a transparent background is ink whatever that colour is, and white ink would vanish on white.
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

    /// <summary>Rows in which the <paramref name="Stride"/> bytes of each pixel lie together.</summary>
    private sealed record Samples(int Width, int Height, int Stride, RowReader Row)
    {
        private const int Green = 1;

        public static Samples Of(MagickImage image, IUnsafePixelCollection<byte> pixels) =>
            new((int)image.Width, (int)image.Height, (int)pixels.Channels, y => pixels.GetReadOnlyArea(0, y, image.Width, 1));

        public ColourImage Planes(int red, int blue, bool withColour) =>
            withColour ? new(Luma(red, blue), Plane(red), Plane(Green), Plane(blue)) : new(Luma(red, blue));

        public GreyImage Plane(int channel)
        {
            var plane = new GreyImage(Width, Height);
            for (int y = 0, stride = Stride; y < Height; y++)
            {
                ReadOnlySpan<byte> source = Row(y);
                Span<byte> row = plane.Row(y);
                for (int x = 0, at = channel; x < row.Length; x++, at += stride)
                {
                    row[x] = source[at];
                }
            }

            return plane;
        }

        private GreyImage Luma(int red, int blue)
        {
            var grey = new GreyImage(Width, Height);
            for (int y = 0, stride = Stride; y < Height; y++)
            {
                ReadOnlySpan<byte> source = Row(y);
                Span<byte> row = grey.Row(y);
                for (int x = 0, at = 0; x < row.Length; x++, at += stride)
                {
                    // The weights of Rec. 601, as in JPEG, in 65,536ths.
                    int sum = (19595 * source[at + red]) + (38470 * source[at + Green]) + (7471 * source[at + blue]);
                    row[x] = (byte)((sum + 32768) >> 16);
                }
            }

            return grey;
        }
    }
}
