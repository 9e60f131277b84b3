using System.CommandLine;
using Akin.Classification;

namespace Akin.Cli;

internal sealed class DemoCommand : AkinCommand
{
    // Training images of each class. Few examples are the point, and the demo should end in a moment.
    private const int Digits = 10;
    private const int Pictures = 4;

    private readonly Option<string?> _out = new("--out")
    {
        Description = "Keep the images, the models and the index in this new or empty folder.",
        HelpName = "DIR",
    };

    private readonly Option<int> _seed = Flags.Seed();

    public DemoCommand()
        : base("demo", "Classify synthetic digits and pictures, and search synthetic pages for words.", "akin demo --out sample")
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
        var random = new Random(call.Get(_seed));
        var work = new WorkOptions { Progress = call.Terminal, CancellationToken = call.Cancellation };
        var digits = ImageDemo.Run(folder, "digits", (into, count) => SyntheticDigits.Write(into, count, random), Digits, work);
        var pictures =
            ImageDemo.Run(folder, "pictures", (into, count) => SyntheticPictures.Write(into, count, random), Pictures, work);
        BookDemo.Search[] searches = BookDemo.Run(folder, call.Get(_seed), work);
        if (call.WantsJson)
        {
            call.Terminal.PrintJson(new { digits.Method, digits.Accuracy, digits.Tested, digits.Results, pictures, searches });
            return;
        }

        call.Terminal.Print(
        [
            .. digits.Describe("digits"),
            .. pictures.Describe("landscapes"),
            "To do the same with your own images, put those of each class in a subfolder of my-images:",
            "",
            "  akin evaluate my-images --leave-one-out",
            "  akin train my-images --out my-model.akin",
            "  akin classify my-model.akin new-images",
            "",
            .. BookDemo.Describe(searches),
            "",
            kept is null
                ? "To keep the images, the models and the index, add --out DIR."
                : $"The images, the models and the index are in {Text.Printable(kept)}.",
            "In a checkout of the source, `dotnet run --project src/Akin.Cli --` stands for `akin`.",
        ]);
    }
}
