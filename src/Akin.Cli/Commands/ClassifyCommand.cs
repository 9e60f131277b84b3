using System.CommandLine;
using Akin.Classification;

namespace Akin.Cli;

internal sealed class ClassifyCommand : AkinCommand
{
    private readonly Argument<string> _model = new("MODEL") { Description = "A file from akin train." };
    private readonly Argument<string[]> _images = ImageFlags.Images();
    private readonly ImageFlags _work;

    public ClassifyCommand()
        : base(
            "classify",
            "Print each image's label, the confidence, and the nearest training example.",
            "akin classify leaves.akin unknown")
    {
        Add(_model);
        Add(_images);
        _work = new ImageFlags(this);
    }

    protected override void Run(Invocation call) => call.PrintResults(
        Classifier.Load(call.Get(_model)).ClassifyAll(call.Get(_images), _work.Read(call)),
        prediction => prediction,
        prediction => [[prediction.File, prediction.Label, $"{prediction.Confidence:F3}", prediction.Nearest[0].Name]]);
}
