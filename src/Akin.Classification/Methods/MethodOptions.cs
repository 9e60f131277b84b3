using System.Text.Json.Serialization;

namespace Akin.Classification;

/// <summary>A method of classifying, and its settings. A model keeps them.</summary>
/// <remarks>Training throws <see cref="ArgumentException"/> for a setting that is out of range, or another method's.</remarks>
/// <param name="Name">
/// <c>auto</c> to let Akin choose between <c>shape</c> and <c>photo</c>; either of those; or a paper's method:
/// <c>chain-edit</c>, <c>chain-cyclic</c>, <c>chain-learned</c>, <c>colour-words</c>, <c>sift-strings</c>,
/// <c>sift-sparse-strings</c> or <c>sift-pyramid</c>.
/// </param>
public sealed record MethodOptions(string Name = MethodRegistry.Auto)
{
    internal const int MostWords = 4096;

    /// <summary>For <c>shape</c>, whether a rotated shape is the same shape. If null, the training images decide.</summary>
    /// <remarks>Under <c>auto</c>, setting this or <see cref="IgnoreMirroring"/> chooses <c>shape</c>.</remarks>
    public bool? IgnoreRotation { get; init; }

    /// <summary>
    /// For <c>shape</c> and the <c>sift-</c> methods, whether a mirror image is the same image. If null, the training
    /// images decide for <c>shape</c>, and the <c>sift-</c> methods take it to be.
    /// </summary>
    public bool? IgnoreMirroring { get; init; }

    /// <summary>
    /// For <c>chain-edit</c> and <c>chain-cyclic</c>: <c>levenshtein</c>, <c>cyclic-bound</c> or <c>cyclic</c> in place
    /// of the method's own distance. For <c>colour-words</c>: <c>weighted-tree</c>, <c>unweighted</c>, <c>repeated</c>,
    /// <c>l1</c>, <c>l2</c>, <c>l-infinity</c> or <c>dot</c> in place of <c>weighted</c>.
    /// </summary>
    public string? Metric { get; init; }

    /// <summary>For <c>chain-learned</c>, learn the joint model and not the conditional one.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool Joint { get; init; }

    /// <summary>For <c>chain-learned</c>, score p(example | image), as the paper does, and not p(image | example).</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool Reverse { get; init; }

    /// <summary>
    /// The size of the vocabulary, up to 4,096: by default 80 for <c>colour-words</c> and 100 for the <c>sift-</c> methods.
    /// </summary>
    public int? Words { get; init; }

    /// <summary>For the <c>sift-</c> methods, the regions in a string, up to 64. 16 by default.</summary>
    public int? Regions { get; init; }

    /// <summary>For the <c>sift-</c> methods, cut the picture into so many bands, up to 16, in place of a pyramid.</summary>
    public int? Bands { get; init; }

    /// <summary>
    /// For the <c>sift-</c> methods, the pyramid's levels, up to 5: by default 2, and 3 for the squares of
    /// <c>sift-pyramid</c>.
    /// </summary>
    public int? Levels { get; init; }

    /// <summary>
    /// For the <c>sift-</c> methods, the sizes at which a picture is described: 2 by default, or 1 as in the paper.
    /// </summary>
    public int? Scales { get; init; }

    /// <summary>For the <c>sift-</c> methods, whether strings run <c>down</c>, as by default, or <c>across</c>.</summary>
    public string? Direction { get; init; }

    /// <summary>For <c>sift-strings</c> and <c>sift-sparse-strings</c>, match region by region, with no edits.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool Rigid { get; init; }

    /// <summary>
    /// For <c>sift-strings</c> and <c>sift-sparse-strings</c>, use the paper's kernel exp(-γ · distance), and not a Gaussian
    /// of locally scaled distances.
    /// </summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool PlainKernel { get; init; }
}
