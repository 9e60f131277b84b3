using ImageMagick;

namespace Akin.Imaging;

/// <summary>Decodes every format but PDF. ImageMagick is given a stream and a format, never a name to interpret.</summary>
/// <param name="name">What messages call the file.</param>
/// <param name="stream">The file, of which the first image is read.</param>
/// <param name="format">Its format.</param>
/// <param name="directory">For a TIFF, that image's.</param>
internal sealed class MagickDecoder(string name, Stream stream, MagickFormat format, TiffDirectory? directory = null)
{
    // Decoders fill in what is missing and only warn. Their other warnings, about tags and padding, are harmless.
    private static readonly string[] SignsOfLostPixels =
        ["premature", "end-of-file", "end of file", "not enough", "insufficient", "read error", "bad huffman", "bad code word"];

    private MagickReadSettings FirstFrame => new() { Format = format, FrameIndex = 0, FrameCount = 1 };

    /// <summary>What went wrong, without the temporary file and the line of its own source that ImageMagick adds.</summary>
    public static string Cause(MagickException failure) =>
        failure.Message.Split([" `", " '", " @ "], StringSplitOptions.None)[0].TrimEnd('.', ' ');

    /// <inheritdoc cref="IPagedFile.Decode"/>
    /// <exception cref="MagickException">The image is damaged, or some of its pixels are lost.</exception>
    public ColourImage Decode(int maxMegapixels, bool withColour)
    {
        CheckSize(maxMegapixels);
        using var image = new MagickImage();
        MagickException? loss = null;
        image.Warning += (_, warning) => loss ??= FindLoss(warning.Exception);
        stream.Position = 0;
        image.Read(stream, FirstFrame);
        if (loss is not null)
        {
            throw loss;
        }

        TwelveBits.Stretch(image, () => format switch
        {
            MagickFormat.Png => DeepPng.Read(stream, (int)image.Width, (int)image.Height),
            MagickFormat.Pnm => DeepPnm.Read(stream),
            _ => directory is null ? null : DeepTiff.Read(directory),
        });
        if (image.Orientation > Orientation.TopLeft)
        {
            image.AutoOrient();
        }

        return PixelConversion.From(image, withColour);
    }

    private static MagickException? FindLoss(MagickException warning) => warning.RelatedExceptions.Prepend(warning)
        .FirstOrDefault(each => SignsOfLostPixels.Any(sign => each.Message.Contains(sign, StringComparison.OrdinalIgnoreCase)));

    private void CheckSize(int maxMegapixels)
    {
        using var headers = new MagickImageCollection();
        stream.Position = 0;
        headers.Ping(stream, FirstFrame);
        IMagickImage header = headers.FirstOrDefault() ?? throw new InvalidDataException();
        ImageReader.CheckSize(name, header.Width, header.Height, maxMegapixels);
    }
}
