using System.ComponentModel;
using Akin.Classification;
using Akin.Files;
using Akin.Imaging;

namespace Akin.Web;

/// <summary>Classifying with a model.</summary>
internal static class ModelRoutes
{
    public static void Map(IEndpointRouteBuilder routes)
    {
        RouteGroupBuilder model =
            routes.MapGroup("/api/models/{model}").WithTags("Models").ProducesProblem(StatusCodes.Status404NotFound);
        model.MapGet("/", Describe).Named("getModel", "The method and the classes of a model.");
        model.MapGet("/examples/{example:int}.jpg", ShowExample)
            .Named("getExample", "A small picture of a training example, by its index.")
            .Produces<Stream>(contentType: Jpeg.MediaType);
        model.MapGet("/samples/{sample:int}", ShowSample).Named("getSample", "An image to try the model on, by its position.")
            .Produces<Stream>(contentType: "image/png");
        TakingAnImage(model.MapPost("/classify", ClassifyAsync)).Named("classify", "Classify the image in the body.");
        TakingAnImage(model.MapPost("/explanation.svg", ExplainAsync))
            .Named("explainAnswer", "Draw the alignment of the image in the body with a training example.")
            .Produces<string>(contentType: Svg.MediaType);
        routes.MapPost("/api/answers.csv", Tabulate).WithTags("Models")
            .Named("exportAnswers", "Turn answers of classify into a table that is safe in a spreadsheet.")
            .Produces<string>(contentType: Download.CsvType).ProducesProblem(StatusCodes.Status400BadRequest);
    }

    private static RouteHandlerBuilder TakingAnImage(RouteHandlerBuilder route) => route
        .Accepts<Stream>(Upload.MediaType, "*/*")
        .ProducesProblem(StatusCodes.Status413PayloadTooLarge).ProducesProblem(StatusCodes.Status415UnsupportedMediaType)
        .ProducesProblem(StatusCodes.Status422UnprocessableEntity);

    private static ModelSummary Describe(string model, OpenFiles served)
    {
        (string id, string name, Classifier classifier) = served.Model(model);
        ILookup<string, int> members = classifier.Examples.Index().ToLookup(each => each.Item.Label, each => each.Index);
        return new ModelSummary(
            id,
            name,
            classifier.Method.Name,
            [.. classifier.Labels.Select(label => new ClassSummary(label, members[label].Count(), members[label].First()))],
            [.. served.Samples(classifier).Select(path => $"{new FileInfo(path).Directory!.Name}/{Path.GetFileName(path)}")]);
    }

    private static IResult ShowExample(string model, int example, OpenFiles served) =>
        Results.Bytes(Portrait(served.Model(model).Content, example).Bytes, Jpeg.MediaType);

    private static IResult ShowSample(string model, int sample, OpenFiles served)
    {
        string? path = served.Samples(served.Model(model).Content).ElementAtOrDefault(sample);
        return Results.File(path ?? throw Refusal.Missing("such sample"), "image/png");
    }

    private static Task<ImageAnswer> ClassifyAsync(
        string model, [Description("What to call the image.")] string? name, OpenFiles served, Upload upload)
    {
        Classifier classifier = served.Model(model).Content;
        return upload.UseAsync(name, (file, work) =>
        {
            ImageInput image = ImageInput.InFile(file, work.MaxMegapixels).Decoded();
            Prediction answer = classifier.Classify(image);
            return new ImageAnswer(answer.File, answer.Label, answer.Confidence, answer.Nearest, image.Thumbnail().DataUri);
        });
    }

    private static Task<IResult> ExplainAsync(
        string model,
        [Description("What to call the image.")] string? name,
        [Description("The example's index. By default the nearest with the label that the image gets.")] int? example,
        OpenFiles served,
        Upload upload)
    {
        Classifier classifier = served.Model(model).Content;
        CheckExample(classifier, example ?? 0);
        string Draw(InputSource file, WorkOptions work) => classifier.Explain(file, work.MaxMegapixels, example).Drawing;
        return upload.UseAsync(name, (file, work) => Results.Text(Draw(file, work), Svg.MediaType));
    }

    private static IResult Tabulate(AnswerRow[] answers)
    {
        if (!Array.TrueForAll(answers, answer => answer is { Nearest: [not null, ..] }))
        {
            throw Refusal.Malformed("Each answer needs a file, a label, a confidence and a nearest example.");
        }

        var rows = answers.Select(answer => (answer.File, answer.Label, answer.Confidence, answer.Nearest[0].Name));
        return Download.Csv("answers.csv", table => PredictionTable.Write(table, rows));
    }

    private static void CheckExample(Classifier model, int example) => _ = Portrait(model, example);

    private static Jpeg Portrait(Classifier model, int example) =>
        model.Thumbnails.ElementAtOrDefault(example) ?? throw Refusal.Missing("such example");
}
