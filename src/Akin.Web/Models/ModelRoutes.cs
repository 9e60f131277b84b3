using System.ComponentModel;
using Akin.Classification;
using Akin.Imaging;

namespace Akin.Web;

/// <summary>Classifying with a model.</summary>
internal static class ModelRoutes
{
    public static void Map(IEndpointRouteBuilder routes)
    {
        RouteGroupBuilder model =
            routes.MapGroup("/api/models/{model}").WithTags("Models").ProducesProblem(StatusCodes.Status404NotFound);
        model.MapGet("/", Describe).WithSummary("The method and the classes of a model.");
        model.MapGet("/examples/{example:int}.jpg", ShowExample)
            .WithSummary("A small picture of a training example, by its index.")
            .Produces<Stream>(contentType: Jpeg.MediaType);
        model.MapGet("/samples/{sample:int}", ShowSample).WithSummary("An image to try the model on, by its position.")
            .Produces<Stream>(contentType: "image/png");
        TakingAnImage(model.MapPost("/classify", ClassifyAsync)).WithSummary("Classify the image in the body.");
        TakingAnImage(model.MapPost("/explanation.svg", ExplainAsync))
            .WithSummary("Draw the alignment of the image in the body with a training example.")
            .Produces<string>(contentType: Svg.MediaType);
        routes.MapPost("/api/answers.csv", Tabulate).WithTags("Models")
            .WithSummary("Turn answers into a table that is safe in a spreadsheet.")
            .Produces<string>(contentType: Download.CsvType);
    }

    private static RouteHandlerBuilder TakingAnImage(RouteHandlerBuilder route) => route
        .Accepts<Stream>(Upload.MediaType, "*/*")
        .ProducesProblem(StatusCodes.Status413PayloadTooLarge).ProducesProblem(StatusCodes.Status422UnprocessableEntity);

    private static ModelSummary Describe(string model, Shelf shelf)
    {
        Classifier classifier = shelf.Model(model);
        ILookup<string, int> members = classifier.Examples.Index().ToLookup(each => each.Item.Label, each => each.Index);
        return new ModelSummary(
            classifier.Method.Name,
            [.. classifier.Labels.Select(label => new ClassSummary(label, members[label].Count(), members[label].First()))],
            [.. shelf.Samples(classifier).Select(path => $"{new FileInfo(path).Directory!.Name}/{Path.GetFileName(path)}")]);
    }

    private static IResult ShowExample(string model, int example, Shelf shelf) =>
        Results.Bytes(Portrait(shelf.Model(model), example).Bytes, Jpeg.MediaType);

    private static IResult ShowSample(string model, int sample, Shelf shelf) =>
        Results.File(
            shelf.Samples(shelf.Model(model)).ElementAtOrDefault(sample) ?? throw Refusal.Missing("such sample"), "image/png");

    private static Task<Answer> ClassifyAsync(
        string model, [Description("What to call the image.")] string? name, Shelf shelf, Upload upload)
    {
        Classifier classifier = shelf.Model(model);
        return upload.UseAsync(name, (file, work) =>
        {
            ImageInput image = ImageInput.InFile(file, work.MaxMegapixels).Decoded();
            Prediction answer = classifier.Classify(image);
            return new Answer(answer.File, answer.Label, answer.Confidence, answer.Nearest, image.Portrait().DataUri);
        });
    }

    private static Task<IResult> ExplainAsync(
        string model,
        [Description("What to call the image.")] string? name,
        [Description("The example's index. By default the nearest with the label that the image gets.")] int? example,
        Shelf shelf,
        Upload upload)
    {
        Classifier classifier = shelf.Model(model);
        _ = Portrait(classifier, example ?? 0);
        return upload.UseAsync(
            name, (file, work) => Results.Text(classifier.Explain(file, work.MaxMegapixels, example).Drawing, Svg.MediaType));
    }

    private static IResult Tabulate(TableRow[] rows) => rows.Contains(null)
        ? throw Refusal.Malformed("A row is null.")
        : Download.Csv("answers.csv", table =>
            PredictionTable.Write(table, rows.Select(row => (row.File, row.Label, row.Confidence, row.Nearest))));

    private static Jpeg Portrait(Classifier model, int example) =>
        model.Portraits.ElementAtOrDefault(example) ?? throw Refusal.Missing("such example");
}
