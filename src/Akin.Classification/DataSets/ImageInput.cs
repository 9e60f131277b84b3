using Akin.Files;
using Akin.Imaging;

namespace Akin.Classification;

/// <summary>An image that a method decodes in the way it needs. It carries no label.</summary>
/// <param name="Location">Where a user finds it, for messages.</param>
/// <param name="Grey">Decodes it in grey.</param>
/// <param name="Colour">Decodes it in colour.</param>
internal sealed record ImageInput(string Location, Func<GreyImage> Grey, Func<ColourImage> Colour)
{
    // Pixels on the longer side: enough to recognise a photograph, in about 8 kB.
    private const int ThumbnailSide = 224;

    /// <summary>Of a file with several pages, the first.</summary>
    public static ImageInput InFile(InputSource file, int maxMegapixels) =>
        new(file.Name, () => ImageReader.Read(file, 0, maxMegapixels), () => ImageReader.ReadColour(file, 0, maxMegapixels));

    public static ImageInput InGrey(string location, Func<GreyImage> read) => new(location, read, () => new ColourImage(read()));

    /// <exception cref="InputException">The image cannot be read, or holds no shape.</exception>
    public Silhouette Shape() => Silhouette.Find(Grey())
        ?? throw new InputException(Location, "The image holds no shape: it is blank, or too narrow.");

    /// <summary>A small picture of the image.</summary>
    public Jpeg Thumbnail() => Jpeg.Of(Colour(), ThumbnailSide);

    /// <summary>The same image, decoded now and never again.</summary>
    public ImageInput Decoded()
    {
        ColourImage image = Colour();
        return new(Location, () => image.Grey, () => image);
    }
}
