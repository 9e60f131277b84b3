using System.Text.Json.Serialization;

namespace Akin.Classification;

/// <summary>A method of classifying, and its settings. A model keeps them. A setting of another method is refused.</summary>
/// <param name="Name">
/// <c>shape</c>, <c>chain-edit</c>, <c>chain-cyclic</c>, <c>chain-learned</c>, or <c>auto</c> to let Akin choose.
/// </param>
public sealed record MethodOptions(string Name = MethodCatalogue.Auto)
{
    /// <summary>For <c>shape</c>, whether a rotated shape is the same shape. If null, the training images decide.</summary>
    public bool? IgnoreRotation { get; init; }

    /// <summary>For <c>shape</c>, whether a mirror image is the same shape. If null, the training images decide.</summary>
    public bool? IgnoreMirroring { get; init; }

    /// <summary>
    /// For <c>chain-edit</c> and <c>chain-cyclic</c>: <c>levenshtein</c>, <c>cyclic-bound</c> or <c>cyclic</c> in place
    /// of the method's own distance.
    /// </summary>
    public string? Metric { get; init; }

    /// <summary>For <c>chain-learned</c>, learn the joint model and not the conditional one.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool Joint { get; init; }

    /// <summary>For <c>chain-learned</c>, score p(example | image), as the paper does, and not p(image | example).</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool Reverse { get; init; }
}
