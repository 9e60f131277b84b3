using ImageMagick;

namespace Akin.Imaging;

internal static class Png
{
    public static void Write(Stream stream, GreyImage image) => Write(stream, image.Pixels, image.Width, image.Height, "I");

    /// <summary>Writes pixels of three bytes each: red, green and blue.</summary>
    public static void WriteRgb(Stream stream, ReadOnlySpan<byte> pixels, int width, int height) =>
        Write(stream, pixels, width, height, "RGB");

    private static void Write(Stream stream, ReadOnlySpan<byte> pixels, int width, int height, string channels)
    {
        using var image = new MagickImage();
        image.ReadPixels(pixels, new PixelReadSettings((uint)width, (uint)height, StorageType.Char, channels));
        image.Depth = 8;

        // Without time stamps the same pixels always give the same bytes.
        image.Settings.SetDefine(MagickFormat.Png, "exclude-chunks", "all");
        image.Write(stream, MagickFormat.Png);
    }
}
