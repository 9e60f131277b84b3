namespace Akin.Classification;

/// <summary>How one class fared in an <see cref="Evaluation"/>, over all splits.</summary>
/// <param name="Label">The class.</param>
/// <param name="Tested">The tests of its images.</param>
/// <param name="Predicted">The tests, of any class, that were given this label.</param>
/// <param name="Correct">The tests of its images that were given this label.</param>
public readonly record struct ClassScore(string Label, int Tested, int Predicted, int Correct)
{
    /// <summary>The share of its images that were recognised; null if none was tested.</summary>
    public double? Recall => Tested > 0 ? (double)Correct / Tested : null;

    /// <summary>The share of answers with this label that were right; null if it was never given.</summary>
    public double? Precision => Predicted > 0 ? (double)Correct / Predicted : null;
}
