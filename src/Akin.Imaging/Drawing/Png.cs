using ImageMagick;

namespace Akin.Imaging;

internal static class Png
{
    public static void Write(Stream stream, GreyImage image) => Write(stream, image.Pixels, image.Width, image.Height);

    /// <summary>Writes pixels of one byte each, or of three: red, green and blue.</summary>
    public static void Write(Stream stream, ReadOnlySpan<byte> pixels, int width, int height)
    {
        using MagickImage image = Load(pixels, width, height);

        // Without time stamps the same pixels always give the same bytes.
        image.Settings.SetDefine(MagickFormat.Png, "exclude-chunks", "all");
        image.Write(stream, MagickFormat.Png);
    }

    /// <summary>Loads such pixels into an ImageMagick image.</summary>
    public static MagickImage Load(ReadOnlySpan<byte> pixels, int width, int height)
    {
        var image = new MagickImage();
        string channels = pixels.Length == width * height ? "I" : "RGB";
        image.ReadPixels(pixels, new PixelReadSettings((uint)width, (uint)height, StorageType.Char, channels));
        image.Depth = 8;
        return image;
    }
}
