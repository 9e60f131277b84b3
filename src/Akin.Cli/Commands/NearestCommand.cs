using System.CommandLine;

namespace Akin.Cli;

internal sealed class NearestCommand : AkinCommand
{
    private readonly Argument<string> _queries = MetricFlags.Queries();
    private readonly Argument<string> _references = new("REFERENCES")
    {
        Description = "The sequences to search, in the same form.",
    };
    private readonly Option<int> _count = Flags.Count("-k", "The most neighbours of each query.", byDefault: 1);
    private readonly Option<double?> _cutoff = Flags.Amount("--cutoff", "Leave out references farther than this.");
    private readonly Option<int> _threads = Flags.Threads();
    private readonly MetricFlags _metric;

    public NearestCommand()
        : base("nearest", "Find the nearest references of each query.", "akin nearest misspelt.txt dictionary.txt -k 3")
    {
        Add(_queries);
        Add(_references);
        _metric = new MetricFlags(this, targetIsInput: true);
        Add(_count);
        Add(_cutoff);
        Add(_threads);
    }

    protected override void Run(Invocation call)
    {
        using ISearch search =
            _metric.Read(call).Open(call.Get(_queries), call.Get(_references), call.Work(_threads), call.Terminal.Note);
        IReadOnlyList<SequenceLine> references = search.References;
        call.PrintResults(
            search.Nearest(call.Get(_count), call.Get(_cutoff) ?? double.PositiveInfinity).Index(),
            query => new
            {
                query.Item.Query.Label,
                Neighbours = query.Item.Neighbours
                    .Select(each => new { each.Index, references[each.Index].Label, each.Distance }),
            },
            query => query.Item.Neighbours.Select(each => new[]
            {
                $"{query.Index}", query.Item.Query.Name, $"{each.Index}", references[each.Index].Name, Text.Number(each.Distance),
            }));
    }
}
