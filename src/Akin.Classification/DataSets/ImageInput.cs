using Akin.Imaging;

namespace Akin.Classification;

/// <summary>An image that a method decodes in the way it needs. It tells nothing of a label.</summary>
/// <param name="Location">Where a user finds it, for messages.</param>
/// <param name="Grey">Decodes it in grey.</param>
/// <param name="Colour">Decodes it in colour.</param>
internal sealed record ImageInput(string Location, Func<GreyImage> Grey, Func<ColourImage> Colour)
{
    public static ImageInput InFile(string path, int maxMegapixels) =>
        new(path, () => ImageReader.Read(path, maxMegapixels: maxMegapixels), () => ImageReader.ReadColour(path, maxMegapixels));

    public static ImageInput InGrey(string location, Func<GreyImage> read) => new(location, read, () => new ColourImage(read()));
}
