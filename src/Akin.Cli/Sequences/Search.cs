using Akin.Files;

namespace Akin.Cli;

/// <inheritdoc/>
internal sealed class Search<T> : ISearch
{
    // References. Their 10,000 pairs give the mean to about a per cent, and a kernel's width needs no more.
    private const int SampleSize = 100;

    private readonly Metric<T> _metric;
    private readonly TextFile _queries;
    private readonly string _referencesPath;
    private readonly ReferenceSet<T> _prepared;
    private readonly Terminal _terminal;
    private readonly BatchOptions _batch;

    public Search(Metric<T> metric, TextFile queries, TextFile references, Invocation call, int threads)
    {
        (_metric, _queries, _referencesPath, _terminal) = (metric, queries, references.Path, call.Terminal);
        _batch = new BatchOptions { Threads = threads, CancellationToken = call.Cancellation };

        // A bad query should show now, and not after an hour's results.
        foreach (SequenceLine query in Queries())
        {
            call.Cancellation.ThrowIfCancellationRequested();
            Parse(query);
            QueryCount++;
            HasLabels |= query.Label is not null;
        }

        References = [.. references.Lines().Select(SequenceLine.Split)];
        if (QueryCount == 0 || References.Count == 0)
        {
            throw new InputException(QueryCount == 0 ? queries.Path : references.Path, "The file holds no sequences.");
        }

        NoteStraySpace(queries);
        if (references != queries)
        {
            NoteStraySpace(references);
        }

        HasLabels |= References.Any(reference => reference.Label is not null);
        _prepared = metric.Prepare(References.Select(reference => ParseReference(reference, Role.Target)));
    }

    public int QueryCount { get; }

    public bool HasLabels { get; }

    public IReadOnlyList<SequenceLine> References { get; }

    public IEnumerable<(SequenceLine Query, double[] Distances)> Rows() => ForEachQuery(_prepared.Distances);

    public IEnumerable<(SequenceLine Query, IReadOnlyList<Neighbour> Neighbours)> Nearest(int count, double cutoff) =>
        ForEachQuery(query => _prepared.Nearest(query, count, cutoff));

    public double MeanReferenceDistance()
    {
        int step = ((References.Count - 1) / SampleSize) + 1;
        SequenceLine[] sample = [.. References.Where((_, i) => i % step == 0)];
        return _metric.Prepare(sample.Select(reference => ParseReference(reference, Role.Target)))
            .AllPairs(sample.Select(reference => ParseReference(reference, Role.Source)), _batch)
            .Average(row => row.Average());
    }

    public void Dispose() => _queries.Dispose();

    private IEnumerable<SequenceLine> Queries() => _queries.Lines().Select(SequenceLine.Split);

    // Nobody sees it in an editor, yet it changes the distances.
    private void NoteStraySpace(TextFile file)
    {
        if (file.Lines().Select(SequenceLine.Split).FirstOrDefault(line => line.Text is [.., ' ' or '\t']) is { } first)
        {
            _terminal.Note($"{file.Path}, line {first.Number}: The sequence ends in white space, which counts as a symbol.");
        }
    }

    private T Parse(SequenceLine query) => _metric.Parse(query.Text, Role.Source, _queries.Path, query.Number);

    private T ParseReference(SequenceLine reference, Role role) =>
        _metric.Parse(reference.Text, role, _referencesPath, reference.Number);

    private IEnumerable<(SequenceLine, TResult)> ForEachQuery<TResult>(Func<T, TResult> compare)
    {
        int done = 0;
        foreach ((SequenceLine, TResult) result in Batch.Map(Queries(), Compare, _batch))
        {
            _terminal.Report(new WorkProgress("Comparing", ++done, QueryCount));
            yield return result;
        }

        (SequenceLine, TResult) Compare(SequenceLine query)
        {
            try
            {
                return (query, compare(Parse(query)));
            }
            catch (ArgumentException refusal)
            {
                throw new InputException(_queries.Path, refusal.Message, query.Number, refusal);
            }
        }
    }
}
