using System.CommandLine;
using Akin.Classification;
using Akin.Files;
using Akin.Imaging;

namespace Akin.Cli;

internal sealed class ClassifyCommand : AkinCommand
{
    // Characters of an image's name that its drawing keeps. File systems allow 255 bytes.
    private const int LongestName = 60;

    private readonly Argument<string> _model = new("MODEL") { Description = "A file from akin train." };
    private readonly Argument<string[]> _images = ImageFlags.Images();
    private readonly Option<string?> _explain = new("--explain")
    {
        Description = "Draw each image's alignment with the nearest example of its label, as an SVG file in this folder.",
        HelpName = "DIR",
    };

    private readonly Option<string?> _out =
        new("--out") { Description = "Write the answers to this table instead.", HelpName = "FILE.csv" };
    private readonly ImageFlags _work;

    public ClassifyCommand()
        : base(
            "classify",
            "Print each image's label, the confidence, and the nearest training example.",
            "akin classify leaves.akin unknown --explain why")
    {
        Add(_model);
        Add(_images);
        Add(_explain);
        Add(_out);
        _work = new ImageFlags(this);
    }

    protected override void Run(Invocation call)
    {
        var model = Classifier.Load(call.Get(_model));
        (string[] images, WorkOptions work) = (call.Get(_images), _work.Read(call));
        IEnumerable<(Prediction Answer, string? Drawing)> results = call.Get(_explain) is { } folder
            ? Explain(model, [.. ImageFiles.Find(images)], folder, work)
            : model.ClassifyAll(images, work).Select(answer => (answer, (string?)null));
        if (call.Get(_out) is not { } path)
        {
            call.PrintResults(
                results,
                each => AsJson(each.Answer, each.Drawing),
                each => [[each.Answer.File, each.Answer.Label, $"{each.Answer.Confidence:F3}", each.Answer.Nearest[0].Name]]);
            return;
        }

        using AtomicFile file = call.CreateOutput(_out, FileKind.PredictionTable);
        (Prediction Answer, string? Drawing)[] all = [.. results];
        IEnumerable<Prediction> answers = all.Select(each => each.Answer);
        file.Commit(table => PredictionTable.Write(
            table, answers.Select(answer => (answer.File, answer.Label, answer.Confidence, answer.Nearest[0].Name))));
        call.Summarise(
            new { Results = all.Select(each => AsJson(each.Answer, each.Drawing)) }, $"Wrote {path}. Images: {all.Length:N0}.");
    }

    private static object AsJson(Prediction answer, string? explanation) =>
        new { answer.File, answer.Label, answer.Confidence, answer.Nearest, explanation };

    private static IEnumerable<(Prediction, string?)> Explain(Classifier model, string[] files, string folder, WorkOptions work)
    {
        Directory.CreateDirectory(folder);
        var taken = new Dictionary<string, int>(StringComparer.OrdinalIgnoreCase);
        foreach ((Prediction answer, string drawing) in work.MapOrSkip(
            "Classifying", files, file => model.Explain(file, work.MaxMegapixels)))
        {
            // Images in different folders often share a name.
            string name = string.Concat(Path.GetFileName(answer.File).EnumerateRunes().Take(LongestName));
            int count = taken[name] = taken.GetValueOrDefault(name) + 1;
            string path = Path.Join(folder, count == 1 ? $"{name}.svg" : $"{name}~{count}.svg");
            using var file = new AtomicFile(path);
            file.Commit(writer => writer.Write(drawing));
            yield return (answer, path);
        }
    }
}
