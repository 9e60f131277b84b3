using System.CommandLine;
using Akin.Classification;
using Akin.Imaging;

namespace Akin.Cli;

internal sealed class EncodeCommand : AkinCommand
{
    private readonly Argument<string[]> _images = ImageFlags.Images();
    private readonly Option<string> _method = MethodFlags.Method();
    private readonly Option<string> _label =
        Flags.Choice(
            "--label", "Label each sequence with its image's path, or with the name of its folder.", ["file", "folder"], "file");

    private readonly ImageFlags _work;

    public EncodeCommand()
        : base(
            "encode",
            "Print the sequence of each image, in the form that matrix and nearest read.",
            "akin encode digits --method chain-edit > chains.tsv")
    {
        Add(_images);
        Add(_method);
        Add(_label);
        _work = new ImageFlags(this);
    }

    protected override void Run(Invocation call)
    {
        var asked = new MethodOptions(call.Get(_method));
        MethodOptions chosen = MethodCatalogue.Resolve(asked);
        IMethod method = MethodCatalogue.Create(chosen);
        WorkOptions work = _work.Read(call);
        bool byFolder = call.Get(_label) == "folder";
        MethodFlags.NoteChoices(call.Terminal, asked, chosen);
        call.PrintResults(
            work.MapOrSkip("Encoding", [.. ImageFiles.Find(call.Get(_images))], file => new
            {
                File = file,
                Label = byFolder ? new FileInfo(file).Directory!.Name : file,
                Sequence = $"{method.Encode(ImageReader.Read(file, maxMegapixels: work.MaxMegapixels), file)}",
            }),
            result => result,
            result => [[result.Label, result.Sequence]]);
    }
}
