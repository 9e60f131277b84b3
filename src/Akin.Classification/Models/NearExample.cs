namespace Akin.Classification;

/// <summary>A training example that is like an image.</summary>
/// <param name="Name">Its name within the training set.</param>
/// <param name="Label">Its class.</param>
/// <param name="Distance">Its distance from the image, under the method's metric.</param>
public readonly record struct NearExample(string Name, string Label, double Distance);
