namespace Akin.Classification;

/// <summary>A method of classifying, and its settings. A model keeps them.</summary>
/// <param name="Name"><c>chain-edit</c>, <c>chain-cyclic</c>, or <c>auto</c> to let Akin choose.</param>
public sealed record MethodOptions(string Name = MethodCatalogue.Auto)
{
    /// <summary>
    /// For a chain method, <c>levenshtein</c>, <c>cyclic-bound</c> or <c>cyclic</c> in place of its own distance.
    /// </summary>
    public string? Metric { get; init; }
}
