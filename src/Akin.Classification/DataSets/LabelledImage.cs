using Akin.Imaging;

namespace Akin.Classification;

/// <summary>An image of a data set, not yet decoded.</summary>
/// <param name="Name">Its name within the set, which a model keeps.</param>
/// <param name="Label">Its class.</param>
/// <param name="Location">Where a user finds it, for messages.</param>
/// <param name="Read">Decodes it, given the most megapixels allowed.</param>
internal sealed record LabelledImage(string Name, string Label, string Location, Func<int, GreyImage> Read)
{
    // macOS stores names decomposed, so one label can come in two spellings.
    public static LabelledImage InFile(string path, string name, string label) =>
        new(name, Symbols.FromText(label).ToString(), path, limit => ImageReader.Read(path, maxMegapixels: limit));
}
