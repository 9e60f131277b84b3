using System.CommandLine;
using Akin.Classification;

namespace Akin.Cli;

internal sealed class DemoCommand : AkinCommand
{
    // Images of each digit. Few examples are the point, and the demo should end in a moment.
    private const int Training = 10;
    private const int Unseen = 5;

    private readonly Option<string?> _out = new("--out")
    {
        Description = "Keep the images, the model and the index in this new or empty folder.",
        HelpName = "DIR",
    };

    private readonly Option<int> _seed = Flags.Seed();

    public DemoCommand()
        : base("demo", "Classify synthetic digits, and search synthetic pages for words.", "akin demo --out sample")
    {
        Add(_out);
        Add(_seed);
    }

    protected override void Run(Invocation call)
    {
        string? kept = call.Get(_out);
        if (File.Exists(kept) || (Directory.Exists(kept) && Directory.EnumerateFileSystemEntries(kept).Any()))
        {
            throw new InputException(kept, "This exists already. The demo needs a new or empty folder.");
        }

        DirectoryInfo folder = kept is null ? Directory.CreateTempSubdirectory("akin-demo-") : Directory.CreateDirectory(kept);
        try
        {
            Demonstrate(call, folder.FullName, kept);
        }
        finally
        {
            if (kept is null)
            {
                folder.Delete(recursive: true);
            }
        }
    }

    private void Demonstrate(Invocation call, string folder, string? kept)
    {
        (string training, string unseen) = (Path.Join(folder, "train"), Path.Join(folder, "unseen"));
        var random = new Random(call.Get(_seed));
        SyntheticDigits.Write(training, Training, random);
        SyntheticDigits.Write(unseen, Unseen, random);

        var work = new WorkOptions { Progress = call.Terminal, CancellationToken = call.Cancellation };
        Classifier model = Classifier.Train(ImageSet.FromFolder(training), work: work);
        model.Save(Path.Join(folder, "digits.akin"));
        Answer[] results =
        [
            .. model.ClassifyAll([unseen], work).Select(prediction => new Answer(
                Path.GetRelativePath(folder, prediction.File).Replace('\\', '/'),
                new FileInfo(prediction.File).Directory!.Name,
                prediction.Label,
                prediction.Confidence)),
        ];
        int right = results.Count(answer => answer.Label == answer.Drawn);
        BookDemo.Search[] searches = BookDemo.Run(folder, call.Get(_seed), work);
        if (call.WantsJson)
        {
            double accuracy = (double)right / results.Length;
            call.Terminal.PrintJson(new { Method = model.Method.Name, accuracy, Tested = results.Length, results, searches });
            return;
        }

        IEnumerable<string[]> shown = results.Where((answer, i) => i % Unseen == 0 || answer.Label != answer.Drawn)
            .Select(answer => new[] { answer.File, answer.Drawn, answer.Label, $"{answer.Confidence:F2}" });
        call.Terminal.Print(
        [
            $"Trained {model.Method.Name} on {model.ExampleCount} synthetic digits, {Training} of each.",
            $"It labels {right} of {results.Length} unseen ones rightly. The first of each digit, and any mistakes:",
            "",
            .. Text.Columns(shown.Prepend(["Image", "Drawn", "Label", "Confidence"])),
            "",
            "To do the same with your own images, put those of each class in a subfolder of my-images:",
            "",
            "  akin evaluate my-images --leave-one-out",
            "  akin train my-images --out my-model.akin",
            "  akin classify my-model.akin new-images",
            "",
            .. BookDemo.Describe(searches),
            "",
            kept is null
                ? "To keep the images, the model and the index, add --out DIR."
                : $"The images, the model and the index are in {Text.Printable(kept)}.",
            "In a checkout of the source, `dotnet run --project src/Akin.Cli --` stands for `akin`.",
        ]);
    }

    private sealed record Answer(string File, string Drawn, string Label, double Confidence);
}
