using ImageMagick;

namespace Akin.Imaging;

internal static class MagickPixels
{
    /// <summary>Hands ImageMagick pixels to encode, of one byte each or of three: red, green and blue.</summary>
    public static MagickImage Load(ReadOnlySpan<byte> pixels, int width, int height)
    {
        var image = new MagickImage();
        string channels = pixels.Length == width * height ? "I" : "RGB";
        image.ReadPixels(pixels, new PixelReadSettings((uint)width, (uint)height, StorageType.Char, channels));
        image.Depth = 8;
        return image;
    }
}
