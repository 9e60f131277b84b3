namespace Akin.Classification;

/// <summary>A test image that got the wrong label, and the training example that led there.</summary>
/// <param name="Test">The image.</param>
/// <param name="Predicted">The label that it got.</param>
/// <param name="Confidence">Null where the answer is only the nearest example's label.</param>
/// <param name="SupportingExample">The training example.</param>
/// <param name="Distance">Between the two.</param>
/// <param name="Explanation">Their alignment.</param>
internal sealed record Mistake(
    Example Test, string Predicted, double? Confidence, Example SupportingExample, double Distance, Explanation Explanation)
{
    /// <summary>How many a report shows.</summary>
    public const int Shown = 12;

    /// <summary>The most confident first, or else the closest. An image that several splits got wrong comes once.</summary>
    public static IEnumerable<Mistake> Worst(IEnumerable<Mistake> mistakes) => mistakes
        .OrderBy(mistake => (-mistake.Confidence, mistake.Distance))
        .DistinctBy(mistake => mistake.Test.Features, ReferenceEqualityComparer.Instance)
        .Take(Shown);

    /// <summary>As SVG.</summary>
    public string Draw() => Explanation.Draw(
        new Subject($"{Test.Label}, taken for {Predicted}", Test.Name, Test.Thumbnail!()),
        new Subject($"Example of {SupportingExample.Label}", SupportingExample.Name, SupportingExample.Thumbnail!()));
}
