using System.CommandLine;

namespace Akin.Cli;

/// <summary>The options of every command that reads many images.</summary>
internal sealed class ImageFlags
{
    private readonly Option<int> _threads = Flags.Threads();
    private readonly Option<int> _maxMegapixels =
        Flags.Count("--max-megapixels", "Larger images are skipped.", WorkOptions.DefaultMaxMegapixels);

    public ImageFlags(Command command)
    {
        command.Add(_threads);
        command.Add(_maxMegapixels);
    }

    public static Argument<string> Data() => new("DATA")
    {
        Description = "A folder with one subfolder per class, a CSV of path and label, or an IDX file of images.",
    };

    public static Argument<string[]> Images() => new("IMAGE_OR_FOLDER")
    {
        Description = "Images, and folders to search for them at any depth.",
        Arity = ArgumentArity.OneOrMore,
    };

    public WorkOptions Read(Invocation call) =>
        call.Work(_threads) with { MaxMegapixels = call.Get(_maxMegapixels), Skipped = call.Skip };
}
