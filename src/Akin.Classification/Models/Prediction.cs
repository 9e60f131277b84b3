namespace Akin.Classification;

/// <summary>A classifier's answer for one image.</summary>
public sealed class Prediction
{
    internal const int NearestShown = 10;

    internal Prediction(string file, string label, double confidence, IReadOnlyList<NearExample> nearest) =>
        (File, Label, Confidence, Nearest) = (file, label, confidence, nearest);

    /// <summary>The image's path.</summary>
    public string File { get; }

    /// <summary>The class.</summary>
    public string Label { get; }

    /// <summary>The estimated chance that the label is right, for an image of one of the trained classes.</summary>
    public double Confidence { get; }

    /// <summary>The training examples most like the image, nearest first.</summary>
    public IReadOnlyList<NearExample> Nearest { get; }

    /// <summary>The example that best shows why: an SVM's label is not always that of the nearest.</summary>
    internal NearExample Witness => Nearest.FirstOrDefault(example => example.Label == Label, Nearest[0]);
}
