using System.CommandLine;

namespace Akin.Cli;

internal sealed class DemoCommand : AkinCommand
{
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
        using var demo =
            new Demo(kept, call.Get(_seed), new() { Progress = call.Terminal, CancellationToken = call.Cancellation });
        (ImageDemo digits, ImageDemo pictures, BookDemo.Search[] searches) = (demo.Digits, demo.Pictures, demo.Searches);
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
            "To try all this in the browser, run `akin serve`.",
            "In a checkout of the source, `dotnet run --project src/Akin.Cli --` stands for `akin`.",
        ]);
    }
}
