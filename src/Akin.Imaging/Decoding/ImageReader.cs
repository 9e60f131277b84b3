using System.Text;
using ImageMagick;

namespace Akin.Imaging;

/// <summary>The one reader of images. It reads no more of a file than the page that is asked for.</summary>
internal static class ImageReader
{
    /// <summary>The image as a viewer shows it, in grey, on white where it is transparent.</summary>
    /// <param name="source">The file.</param>
    /// <param name="frame">The page of a PDF or a multi-page TIFF, from 0.</param>
    /// <param name="maxMegapixels">A larger image is refused before it is decoded.</param>
    /// <exception cref="InputException">The file is missing, no image, damaged or too large.</exception>
    public static GreyImage Read(ImageSource source, int frame = 0, int maxMegapixels = WorkOptions.DefaultMaxMegapixels) =>
        OnPage(source, frame, file => file.Decode(frame, maxMegapixels, withColour: false)).Grey;

    /// <summary>Like <see cref="Read"/>, in colour.</summary>
    public static ColourImage ReadColour(
        ImageSource source, int frame = 0, int maxMegapixels = WorkOptions.DefaultMaxMegapixels) =>
        OnPage(source, frame, file => file.Decode(frame, maxMegapixels, withColour: true));

    /// <summary>A file that holds only one page of another, and that <see cref="Read"/> reads as it does that page.</summary>
    /// <remarks>The pixels are copied as they are. Only those of an irregular TIFF are decoded.</remarks>
    public static byte[] Detach(ImageSource source, int frame, int maxMegapixels) =>
        OnPage(source, frame, file => file.Copy(frame) ?? AsPgm(file.Decode(frame, maxMegapixels, withColour: false).Grey));

    /// <summary>The number of pages of a PDF or a TIFF. Any other format counts as one, even if it is animated.</summary>
    /// <exception cref="InputException">The file is no image, or some of its pages are lost.</exception>
    public static int CountFrames(ImageSource source) =>
        Open(source, file => file.IsWhole ? file.Pages : throw new InvalidDataException());

    /// <summary>Refuses an image that is over the limit, or whose samples no array can hold.</summary>
    public static void CheckSize(string name, long width, long height, int maxMegapixels, int bytesPerPixel = 1)
    {
        double pixels = (double)width * height;
        if (pixels * bytesPerPixel > Array.MaxLength)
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

    private static byte[] AsPgm(GreyImage image) =>
        [.. Encoding.ASCII.GetBytes(FormattableString.Invariant($"P5 {image.Width} {image.Height} 255\n")), .. image.Pixels];

    private static T OnPage<T>(ImageSource source, int frame, Func<IPagedFile, T> read) => Open(source, file =>
        frame >= 0 && frame < file.Pages ? read(file)
        : file.IsWhole ? throw new InputException(source.Name, $"There is no page {frame + 1}.")
        : throw new InvalidDataException());

    private static T Open<T>(ImageSource source, Func<IPagedFile, T> read)
    {
        using Stream stream = source.Open();
        try
        {
            return ImageFormats.Detect(stream) switch
            {
                null when stream.Length == 0 => throw new InputException(source.Name, "The file is empty."),
                null => throw new InputException(source.Name, $"This is not a {ImageFormats.Names} image."),
                MagickFormat.Pdf => ReadPdf(),
                MagickFormat.Tiff or MagickFormat.Tiff64 => read(new TiffFile(source, stream)),
                MagickFormat format => read(new SingleImage(source, stream, format)),
            };
        }
        catch (Exception failure) when (Cause(failure) is { } cause)
        {
            throw new InputException(source.Name, cause, inner: failure);
        }

        T ReadPdf()
        {
            using var pdf = new PdfFile(source.Name, stream);
            return read(pdf);
        }
    }

    /// <summary>Null for a failure that has its message already, or is not the file's fault.</summary>
    private static string? Cause(Exception failure) => failure switch
    {
        MagickException magick => $"The image is damaged or cut short ({MagickDecoder.Cause(magick)}).",
        InvalidDataException or EndOfStreamException => "The image is damaged or cut short.",
        IOException => failure.Message,
        _ => null,
    };

    private sealed class SingleImage(ImageSource source, Stream stream, MagickFormat format) : IPagedFile
    {
        public int Pages => 1;

        public bool IsWhole => true;

        public ColourImage Decode(int page, int maxMegapixels, bool withColour) =>
            new MagickDecoder(source.Name, stream, format).Decode(maxMegapixels, withColour);

        public byte[] Copy(int page) => source.ReadAll();
    }
}
