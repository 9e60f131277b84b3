namespace Akin.Classification;

/// <summary>How one class fared in an <see cref="Evaluation"/>, over all splits.</summary>
public sealed record ClassScore
{
    internal ClassScore(string label, int tested, int predicted, int correct) =>
        (Label, Tested, Predicted, Correct) = (label, tested, predicted, correct);

    /// <summary>The class.</summary>
    public string Label { get; }

    /// <summary>The number of tests of its images.</summary>
    public int Tested { get; }

    /// <summary>The number of tests, of any class, that were given this label.</summary>
    public int Predicted { get; }

    /// <summary>The number of tests of its images that were given this label.</summary>
    public int Correct { get; }

    /// <summary>The share of its images that were recognised; null if none was tested.</summary>
    public double? Recall => Tested > 0 ? (double)Correct / Tested : null;

    /// <summary>The share of answers with this label that were right; null if it was never given.</summary>
    public double? Precision => Predicted > 0 ? (double)Correct / Predicted : null;
}
