using System.CommandLine;
using Akin.Classification;
using Akin.Imaging;

namespace Akin.Cli;

internal sealed class EncodeCommand : AkinCommand
{
    private readonly Argument<string[]> _images = ImageFlags.Images();
    private readonly MethodFlags _method;
    private readonly Option<string> _label = Flags.Choice(
        "--label", "Label each sequence with its image's path, or with the name of its folder.", ["file", "folder"], "file");

    private readonly ImageFlags _work;

    public EncodeCommand()
        : base(
            "encode",
            "Print the sequence of each image, in the form that matrix and nearest read.",
            "akin encode digits --method chain-edit > chains.tsv")
    {
        Add(_images);
        _method = new MethodFlags(this, encodesOnly: true);
        Add(_label);
        _work = new ImageFlags(this);
    }

    protected override void Run(Invocation call)
    {
        (MethodOptions asked, WorkOptions work) = (_method.Read(call), _work.Read(call));
        string[] files = [.. ImageFiles.Find(call.Get(_images))];
        ImageInput Open(string file) => ImageInput.InFile(file, work.MaxMegapixels);
        MethodOptions chosen = MethodChoice.Resolve(asked, files, Open, work);
        MethodFlags.NoteChoices(call.Terminal, asked, chosen);

        IMethod method = MethodRegistry.Create(chosen);
        (string File, object Features)[] encoded =
            [.. work.MapOrSkip("Encoding", files, file => (file, method.Encode(Open(file))))];
        bool byFolder = call.Get(_label) == "folder";
        call.PrintResults(
            encoded.Zip(method.Spell(encoded.Select(image => image.Features), work), (image, sequence) => new
            {
                image.File,
                Label = byFolder ? new FileInfo(image.File).Directory!.Name : image.File,
                Sequence = sequence,
            }),
            result => result,
            result => [[result.Label, result.Sequence]]);
    }
}
