using System.CommandLine;
using Akin.Classification;
using Akin.Files;

namespace Akin.Cli;

internal sealed class EvaluateCommand : AkinCommand
{
    private readonly Argument<string> _data = ImageFlags.Data();
    private readonly Option<int> _folds = Flags.Count("--folds", "Cross-validate with this many folds.", least: 2);
    private readonly Option<bool> _leaveOneOut = new("--leave-one-out")
    {
        Description = "Give each image the label of the nearest other.",
    };
    private readonly Option<string> _test = new("--test")
    {
        Description = "Train on DATA and test on this data set.",
        HelpName = "DATA2",
    };
    private readonly Option<int> _trainPerClass =
        Flags.Count("--train-per-class", "Train on this many random images of each class.");
    private readonly Option<int> _testPerClass =
        Flags.Count("--test-per-class", "Test up to this many of the others. All by default.");
    private readonly Option<int> _runs = Flags.Count("--runs", "Repeat --train-per-class with this many splits.", byDefault: 1);
    private readonly Option<int> _seed = Flags.Seed();
    private readonly Option<string?> _report = new("--report")
    {
        Description = "Also write one page with the confusion matrix, each class's figures and the worst mistakes as pictures.",
        HelpName = "FILE.html",
    };
    private readonly MethodFlags _method;
    private readonly ImageFlags _work;
    private readonly ClusterFlags _cluster;

    public EvaluateCommand()
        : base(
            "evaluate",
            "Measure how well a method classifies images that it was not trained on.",
            "akin evaluate leaves --folds 10")
    {
        Add(_data);
        _method = new MethodFlags(this);
        Array.ForEach<Option>([_folds, _leaveOneOut, _test, _trainPerClass, _testPerClass, _runs, _seed, _report], Add);
        _work = new ImageFlags(this);
        _cluster = new ClusterFlags(this);
    }

    protected override void Run(Invocation call)
    {
        Protocol protocol = ChooseProtocol(call);
        MethodOptions asked = _method.Read(call);
        string data = call.Get(_data);
        using AtomicFile? report = call.Has(_report) ? call.CreateOutput(_report, FileKind.WebPage) : null;
        var images = ImageSet.Open(data);
        Evaluation evaluation =
            _cluster.Run(call, _work.Read(call), work => Evaluation.Run(images, protocol, asked, work, report is not null));
        MethodFlags.NoteChoices(call.Terminal, asked, evaluation.Choices);
        if (call.WantsJson)
        {
            call.Terminal.PrintJson(EvaluationReport.Json(evaluation));
        }
        else
        {
            call.Terminal.Print(EvaluationReport.Lines(evaluation));
        }

        report?.Commit(
            page => new EvaluationPage(page, evaluation).Write(Path.GetFileName(Path.TrimEndingDirectorySeparator(data))));
    }

    private Protocol ChooseProtocol(Invocation call)
    {
        if (!call.Has(_trainPerClass) && (call.Has(_testPerClass) || call.Has(_runs)))
        {
            throw new UsageException("--test-per-class and --runs need --train-per-class.");
        }

        return (call.Has(_folds), call.Get(_leaveOneOut), call.Has(_test), call.Has(_trainPerClass)) switch
        {
            (true, false, false, false) => Protocol.Folds(call.Get(_folds), call.Get(_seed)),
            (false, true, false, false) => Protocol.LeaveOneOut,
            (false, false, true, false) => Protocol.Test(ImageSet.Open(call.Get(_test))),
            (false, false, false, true) => Protocol.PerClass(
                call.Get(_trainPerClass),
                call.Has(_testPerClass) ? call.Get(_testPerClass) : null,
                call.Get(_runs),
                call.Get(_seed)),
            _ => throw new UsageException("Choose one of --folds K, --leave-one-out, --test DATA2 and --train-per-class N."),
        };
    }
}
