using ImageMagick;

namespace Akin.Imaging;

/// <summary>Cameras and scanners store 12-bit values in 16-bit samples without scaling them, which looks all but black.</summary>
/// <remarks>
/// This build of ImageMagick keeps only the high byte of a sample, and so 17 levels of such an image. Where the format
/// allows it, the samples are read a second time, whole.
/// </remarks>
internal static class TwelveBits
{
    public const int White = 4095;

    // What ImageMagick makes of it.
    private const byte CoarseWhite = 16;

    public static byte Level(int sample) => (byte)(((Math.Min(sample, White) * 255) + (White / 2)) / White);

    /// <summary>Brings the image to the full range if it holds such values. It must not have been turned yet.</summary>
    /// <param name="image">As ImageMagick read it.</param>
    /// <param name="readWhole">Gives a plane for each channel of the file, or null if it cannot.</param>
    public static void Stretch(MagickImage image, Func<GreyImage[]?> readWhole)
    {
        if (image.Depth != 16 || PixelConversion.Colours(image) is not { } colours || !colours.All(each => IsDim(image, each)))
        {
            return;
        }

        PixelChannel[] channels = image.HasAlpha && IsDim(image, PixelChannel.Alpha) ? [.. colours, PixelChannel.Alpha] : colours;
        GreyImage[] planes = readWhole() is { } read && read.Length - colours.Length is 0 or 1 ? read : [];
        image.ClassType = ClassType.Direct;
        using IUnsafePixelCollection<byte> samples = image.GetPixelsUnsafe();
        int stride = (int)samples.Channels;
        for (int y = 0; y < image.Height; y++)
        {
            byte[] row = samples.GetArea(0, y, image.Width, 1)!;
            for (int k = 0; k < channels.Length; k++)
            {
                ReadOnlySpan<byte> levels = k < planes.Length ? planes[k].Row(y) : [];
                for (int x = 0, at = (int)samples.GetChannelIndex(channels[k])!.Value; at < row.Length; x++, at += stride)
                {
                    row[at] = levels.IsEmpty ? (byte)(row[at] * 255 / CoarseWhite) : levels[x];
                }
            }

            samples.SetArea(0, y, image.Width, 1, row);
        }
    }

    private static bool IsDim(MagickImage image, PixelChannel channel) =>
        !PixelConversion.Channel(image, channel).Pixels.ContainsAnyExceptInRange<byte>(0, CoarseWhite);
}
