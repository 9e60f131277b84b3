namespace Akin.Classification;

/// <summary>An image of a data set, not yet decoded.</summary>
/// <param name="Name">Its name within the set, which a model keeps.</param>
/// <param name="Label">Its class.</param>
/// <param name="Open">Gives the image, given the most megapixels allowed.</param>
internal sealed record LabelledImage(string Name, string Label, Func<int, ImageInput> Open)
{
    // macOS stores names decomposed, so one label can come in two spellings.
    public static LabelledImage InFile(string path, string name, string label) =>
        new(name, Symbols.FromText(label).ToString(), limit => ImageInput.InFile(path, limit));

    public override string ToString() => Name;
}
