using System.Text;
using Akin.Files;
using ImageMagick;

namespace Akin.Imaging;

/// <summary>The one reader of images. ImageMagick is given a stream and a format, never a name to interpret.</summary>
internal static class ImageReader
{
    public const int DefaultMaxMegapixels = 400;

    // Decoders fill in what is missing and only warn. Their other warnings, about tags and padding, are harmless.
    private static readonly string[] SignsOfLostPixels =
        ["premature", "end-of-file", "end of file", "not enough", "insufficient", "read error", "bad huffman", "bad code word"];

    /// <summary>The image as a viewer shows it, in grey, on white where it is transparent.</summary>
    /// <param name="source">The file.</param>
    /// <param name="frame">The page of a PDF or a multi-page TIFF, from 0.</param>
    /// <param name="maxMegapixels">A larger image is refused before it is decoded.</param>
    /// <exception cref="InputException">The file is missing, no image, damaged or too large.</exception>
    public static GreyImage Read(InputSource source, int frame = 0, int maxMegapixels = DefaultMaxMegapixels) =>
        Open(source, (stream, format) => Decode(source.Name, stream, format, frame, maxMegapixels, PixelConversion.ToGrey));

    /// <summary>Like <see cref="Read"/>, in colour.</summary>
    public static ColourImage ReadColour(InputSource source, int frame = 0, int maxMegapixels = DefaultMaxMegapixels) =>
        Open(source, (stream, format) => Decode(source.Name, stream, format, frame, maxMegapixels, PixelConversion.ToColour));

    /// <summary>A file that holds only one page of another, and reads as that page does.</summary>
    public static byte[] Detach(InputSource source, int frame, int maxMegapixels) => Open(source, (stream, format) =>
    {
        if (format == MagickFormat.Pdf)
        {
            return PdfFile.Use(source.Name, stream, pdf => pdf.Extract(frame));
        }

        GreyImage page = Decode(source.Name, stream, format, frame, maxMegapixels, PixelConversion.ToGrey);
        return [.. Encoding.ASCII.GetBytes(FormattableString.Invariant($"P5 {page.Width} {page.Height} 255\n")), .. page.Pixels];
    });

    /// <summary>The number of pages of a PDF or a TIFF. Any other format counts as one, even if it is animated.</summary>
    public static int CountFrames(InputSource source) => Open(source, (stream, format) =>
    {
        if (format is not (MagickFormat.Tiff or MagickFormat.Tiff64))
        {
            return format == MagickFormat.Pdf ? PdfFile.Use(source.Name, stream, pdf => pdf.Pages) : 1;
        }

        using var frames = new MagickImageCollection();
        frames.Ping(stream, new MagickReadSettings { Format = format });
        return frames.Count;
    });

    public static void CheckSize(string name, long width, long height, int maxMegapixels)
    {
        double pixels = (double)width * height;
        if (pixels > Array.MaxLength)
        {
            throw new InputException(name, $"{width} x {height} pixels are more than Akin can hold. Scale the image down.");
        }

        if (pixels > maxMegapixels * 1e6)
        {
            throw new InputException(
                name,
                $"{width} x {height} pixels are over the limit of {maxMegapixels} megapixels. Raise it with --max-megapixels.");
        }
    }

    private static T Decode<T>(
        string path, Stream stream, MagickFormat format, int frame, int maxMegapixels, Func<MagickImage, T> convert)
    {
        if (format == MagickFormat.Pdf)
        {
            (byte[] pixels, int width, int height) = PdfFile.Use(path, stream, pdf => pdf.Render(frame, maxMegapixels));
            using var page = new MagickImage();
            page.ReadPixels(pixels, new PixelReadSettings((uint)width, (uint)height, StorageType.Char, PixelMapping.BGR));
            page.Depth = 8;
            return convert(page);
        }

        // ImageMagick can read a later frame alone, but pings it only along with those before.
        using (var headers = new MagickImageCollection())
        {
            headers.Ping(stream, new MagickReadSettings { Format = format, FrameIndex = 0, FrameCount = (uint)frame + 1 });
            IMagickImage header = headers.ElementAtOrDefault(frame)
                ?? throw new InputException(path, $"There is no page {frame + 1}.");
            CheckSize(path, header.Width, header.Height, maxMegapixels);
        }

        using var image = new MagickImage();
        MagickException? loss = null;
        image.Warning += (_, warning) => loss ??= FindLoss(warning.Exception);
        stream.Position = 0;
        image.Read(stream, new MagickReadSettings { Format = format, FrameIndex = (uint)frame, FrameCount = 1 });
        if (loss is not null)
        {
            throw Damaged(path, loss);
        }

        if (image.Orientation > Orientation.TopLeft)
        {
            image.AutoOrient();
        }

        return convert(image);
    }

    private static T Open<T>(InputSource source, Func<Stream, MagickFormat, T> read)
    {
        string path = source.Name;
        using Stream stream = source.Open();
        try
        {
            MagickFormat format = ImageFormats.Detect(stream) ?? throw new InputException(
                path, stream.Length == 0 ? "The file is empty." : $"This is not a {ImageFormats.Names} image.");
            return read(stream, format);
        }
        catch (MagickException failure)
        {
            throw Damaged(path, failure);
        }
        catch (IOException failure)
        {
            throw new InputException(path, failure.Message, inner: failure);
        }
    }

    private static MagickException? FindLoss(MagickException warning) => warning.RelatedExceptions.Prepend(warning)
        .FirstOrDefault(each => SignsOfLostPixels.Any(sign => each.Message.Contains(sign, StringComparison.OrdinalIgnoreCase)));

    private static InputException Damaged(string path, MagickException failure)
    {
        // After the cause ImageMagick names a temporary file and a line of its own source.
        string cause = failure.Message.Split([" `", " '", " @ "], StringSplitOptions.None)[0].TrimEnd('.', ' ');
        return new InputException(path, $"The image is damaged or cut short ({cause}).", inner: failure);
    }
}
