namespace Akin.Classification;

/// <summary>A classifier's answer for one image.</summary>
public sealed class Prediction
{
    internal const int NearestShown = 10;

    internal Prediction(string file, string label, double confidence, IReadOnlyList<NearExample> nearest) =>
        (File, Label, Confidence, Nearest) = (file, label, confidence, nearest);

    /// <summary>The image's path, as it was given or below the folder that was given.</summary>
    public string File { get; }

    /// <summary>The class, which is one of <see cref="Classifier.Labels"/>.</summary>
    public string Label { get; }

    /// <summary>From 0 to 1: the estimated chance that the label is right, for an image of one of the trained classes.</summary>
    public double Confidence { get; }

    /// <summary>Up to ten training examples most like the image, nearest first. The first may have another label.</summary>
    public IReadOnlyList<NearExample> Nearest { get; }

    /// <summary>The nearest example of the predicted class. An SVM's label is not always that of the nearest of all.</summary>
    internal NearExample SupportingExample => Nearest.FirstOrDefault(example => example.Label == Label, Nearest[0]);
}
