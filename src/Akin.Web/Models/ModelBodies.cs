using System.ComponentModel;
using Akin.Classification;

namespace Akin.Web;

internal sealed record ModelSummary(
    string Id,
    string Name,
    string Method,
    ClassSummary[] Classes,
    [property: Description("The names of images to try it on. Only the demo has any.")] string[] Samples);

internal sealed record ClassSummary(
    string Label,
    [property: Description("How many training images it has.")] int Examples,
    [property: Description("The index of the first of those.")] int FirstExample);

internal sealed record ImageAnswer(
    string File,
    string Label,
    double Confidence,
    [property: Description("The training examples most like the image, nearest first.")] IReadOnlyList<NearExample> Nearest,
    [property: Description("A small picture of the image as Akin read it, as a data URI.")] string Picture);

/// <summary>As much of an <see cref="ImageAnswer"/> as its row in a table needs.</summary>
internal sealed record AnswerRow(string File, string Label, double Confidence, ExampleName[] Nearest);

internal sealed record ExampleName(string Name);
