using System.ComponentModel;
using Akin.Classification;

namespace Akin.Web;

internal sealed record ModelSummary(
    string Method,
    ClassSummary[] Classes,
    [property: Description("The names of images to try it on. Only the demo has any.")] string[] Samples);

internal sealed record ClassSummary(
    string Label,
    [property: Description("How many training images it has.")] int Examples,
    [property: Description("The index of the first.")] int First);

internal sealed record Answer(
    string File,
    string Label,
    double Confidence,
    [property: Description("The training examples most like the image, nearest first.")] IReadOnlyList<NearExample> Nearest,
    [property: Description("A small picture of the image as Akin read it, as a data URI.")] string Picture);

internal sealed record TableRow(
    string File, string Label, double Confidence, [property: Description("The nearest example's name.")] string Nearest);
