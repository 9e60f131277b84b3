namespace Akin.Classification;

/// <summary>A training example that is like an image.</summary>
public sealed record NearExample
{
    internal NearExample(int index, string name, string label, double distance) =>
        (Index, Name, Label, Distance) = (index, name, label, distance);

    /// <summary>Its position among the training images that were used, from 0.</summary>
    public int Index { get; }

    /// <summary>Its name in the training set: the path below the folder, or as the table gives it.</summary>
    public string Name { get; }

    /// <summary>Its class.</summary>
    public string Label { get; }

    /// <summary>Its distance from the image, under the method's metric. Only those of one model can be compared.</summary>
    public double Distance { get; }

    internal static NearExample[] Among(IReadOnlyList<(string Name, string Label)> examples, IEnumerable<Neighbour> neighbours) =>
    [
        .. from near in neighbours
           let example = examples[near.Index]
           select new NearExample(near.Index, example.Name, example.Label, near.Distance),
    ];
}
