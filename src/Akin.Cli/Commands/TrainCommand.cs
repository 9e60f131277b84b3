using System.CommandLine;
using Akin.Classification;
using Akin.Files;

namespace Akin.Cli;

internal sealed class TrainCommand : AkinCommand
{
    private readonly Argument<string> _data = ImageFlags.Data();
    private readonly Option<string> _out = new("--out")
    {
        Description = "The model file to write.",
        HelpName = "MODEL",
        Required = true,
    };
    private readonly MethodFlags _method;
    private readonly ImageFlags _work;
    private readonly ClusterFlags _cluster;

    public TrainCommand()
        : base("train", "Make a model from labelled images.", "akin train leaves --out leaves.akin")
    {
        Add(_data);
        Add(_out);
        _method = new MethodFlags(this);
        _work = new ImageFlags(this);
        _cluster = new ClusterFlags(this);
    }

    protected override void Run(Invocation call)
    {
        using AtomicFile file = call.CreateOutput(_out, FileKind.Model);
        MethodOptions asked = _method.Read(call);
        var images = ImageSet.Open(call.Get(_data));
        Classifier model = _cluster.Run(call, _work.Read(call), work => Classifier.Train(images, asked, work));
        model.Save(file.Stream);
        file.Commit();

        MethodFlags.NoteChoices(call.Terminal, asked, model.Method);
        if (model.Examples.Count == model.Labels.Count && asked.IgnoreRotation is null && model.Method.IgnoreRotation is false)
        {
            call.Terminal.Note("One image a class cannot show whether pose matters. If it does not, add --rotation ignore.");
        }

        call.Summarise(
            new
            {
                Model = call.Get(_out),
                Method = model.Method.Name,
                Rotation = MethodFlags.Word(model.Method.IgnoreRotation),
                Mirroring = MethodFlags.Word(model.Method.IgnoreMirroring),
                Images = model.Examples.Count,
                model.Labels,
            },
            $"Wrote {call.Get(_out)}: {model.Method.Name}, {model.Examples.Count} images of {model.Labels.Count} classes.");
    }
}
