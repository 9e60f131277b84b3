using ImageMagick;

namespace Akin.Imaging;

/// <summary>Lossy WebP for small grey images that Akin stores.</summary>
internal static class WebP
{
    // Of 6. Low, since every line of a book is encoded, some up to three times.
    private const string Effort = "2";

    /// <param name="image">Of up to 16,383 pixels a side.</param>
    /// <param name="quality">From 1 to 99.</param>
    public static byte[] Encode(GreyImage image, int quality)
    {
        using MagickImage encoder = Png.Load(image.Pixels, image.Width, image.Height);
        encoder.Quality = (uint)quality;
        encoder.Settings.SetDefine(MagickFormat.WebP, "method", Effort);
        return encoder.ToByteArray(MagickFormat.WebP);
    }

    /// <exception cref="InvalidDataException">The bytes are no WebP image of this size.</exception>
    public static GreyImage Decode(byte[] bytes, int width, int height)
    {
        try
        {
            var settings = new MagickReadSettings { Format = MagickFormat.WebP };
            using var image = new MagickImage();
            image.Ping(bytes, settings);
            if ((image.Width, image.Height) == (width, height))
            {
                image.Read(bytes, settings);
                using IPixelCollection<byte> pixels = image.GetPixelsUnsafe();
                return new GreyImage(width, height, pixels.ToByteArray("G")!);
            }
        }
        catch (Exception failure) when (failure is MagickException or ArgumentException)
        {
            throw new InvalidDataException("A stored image cannot be read.", failure);
        }

        throw new InvalidDataException("A stored image has the wrong size.");
    }
}
