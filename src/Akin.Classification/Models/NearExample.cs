namespace Akin.Classification;

/// <summary>A training example that is like an image.</summary>
public sealed record NearExample
{
    internal NearExample(int index, string name, string label, double distance) =>
        (Index, Name, Label, Distance) = (index, name, label, distance);

    /// <summary>Its position among the training images that were used, from 0.</summary>
    public int Index { get; }

    /// <summary>Its name within the training set.</summary>
    public string Name { get; }

    /// <summary>Its class.</summary>
    public string Label { get; }

    /// <summary>Its distance from the image, under the method's metric.</summary>
    public double Distance { get; }

    internal static NearExample[] Among(IReadOnlyList<(string Name, string Label)> examples, IEnumerable<Neighbour> neighbours) =>
        [.. neighbours.Select(
            near => new NearExample(near.Index, examples[near.Index].Name, examples[near.Index].Label, near.Distance))];
}
