using System.CommandLine;

namespace Akin.Cli;

internal sealed class DistanceCommand : AkinCommand
{
    private readonly Argument<string> _source = new("A") { Description = "The sequence to change." };
    private readonly Argument<string> _target = new("B") { Description = "The sequence to reach." };
    private readonly Option<bool> _align = new("--align") { Description = "Also print the edits that turn A into B." };
    private readonly MetricFlags _metric;

    public DistanceCommand()
        : base(
            "distance",
            "Measure the distance from one sequence to another.",
            "akin distance bbccacaab aabbcc --metric cyclic --align")
    {
        Add(_source);
        Add(_target);
        _metric = new MetricFlags(this);
        Add(_align);
    }

    protected override void Run(Invocation call)
    {
        IMetric metric = _metric.Read(call);
        if (call.Get(_align))
        {
            PrintAlignment(call, metric.Align(call.Get(_source), call.Get(_target)));
            return;
        }

        double distance = metric.Between(call.Get(_source), call.Get(_target));
        if (call.WantsJson)
        {
            call.Terminal.PrintJson(new { distance });
        }
        else
        {
            call.Terminal.Print(Text.Number(distance));
        }
    }

    private static void PrintAlignment(Invocation call, ShownAlignment alignment)
    {
        if (call.WantsJson)
        {
            call.Terminal.PrintJson(alignment);
            return;
        }

        call.Terminal.Print(Text.Number(alignment.Distance));
        if (alignment.Rotation != 0)
        {
            call.Terminal.Print($"B is rotated to begin at its position {alignment.Rotation}, counted from 0.");
        }

        IEnumerable<string[]> steps =
            alignment.Steps.Select(step => new[] { step.Operation, step.From, step.To, Text.Number(step.Cost) });
        call.Terminal.Print(Text.Columns(steps.Prepend(["Edit", "A", "B", "Cost"])));
    }
}
