using Akin.Files;

namespace Akin.Cli;

/// <inheritdoc/>
internal sealed class Search<T> : ISearch
{
    private readonly TextFile _queries;
    private readonly Comparison<T> _comparison;
    private readonly WorkOptions _work;

    public Search(Metric<T> metric, TextFile queries, TextFile references, WorkOptions work, Action<string> note)
    {
        (_queries, _work) = (queries, work);

        // A bad query should show now, and not after an hour's results.
        foreach (SequenceLine query in SequenceLine.In(queries))
        {
            work.CancellationToken.ThrowIfCancellationRequested();
            metric.Parse(query.Text, Role.Source, queries.Path, query.Number);
            QueryCount++;
            HasLabels |= query.Label is not null;
        }

        var inputs = new SearchInputs(queries.Path, references.Path, [.. SequenceLine.In(references)]);
        References = inputs.References;
        if (QueryCount == 0 || References.Count == 0)
        {
            throw new InputException(QueryCount == 0 ? queries.Path : references.Path, "The file holds no sequences.");
        }

        WarnOfInvisibleCharacters(queries, note);
        if (references != queries)
        {
            WarnOfInvisibleCharacters(references, note);
        }

        HasLabels |= References.Any(reference => reference.Label is not null);
        _comparison = new Comparison<T>(metric, inputs);
    }

    public int QueryCount { get; }

    public bool HasLabels { get; }

    public IReadOnlyList<SequenceLine> References { get; }

    private BatchOptions Comparing => _work.Stage("Comparing", QueryCount);

    public IEnumerable<(SequenceLine Query, double[] Distances)> Rows()
    {
        // The file allows one reader, and the runner reads ahead of the results.
        var asked = new Queue<SequenceLine>();
        IEnumerable<SequenceLine> queries = SequenceLine.In(_queries).Select(query =>
        {
            asked.Enqueue(query);
            return query;
        });
        return _work.Runner.Run(_comparison.Rows, queries, Comparing).Select(row => (asked.Dequeue(), row.Value));
    }

    public IEnumerable<(SequenceLine Query, IReadOnlyList<Neighbour> Neighbours)> Nearest(int count, double cutoff) =>
        Batch.Map(SequenceLine.In(_queries), query => (query, _comparison.Nearest(query, count, cutoff)), Comparing);

    public double MeanReferenceDistance() => _comparison.MeanReferenceDistance(_work.Quietly);

    public void Dispose() => _queries.Dispose();

    // Nobody notices these in an editor, yet they change the results.
    private static void WarnOfInvisibleCharacters(TextFile file, Action<string> note)
    {
        if (SequenceLine.In(file).FirstOrDefault(line => line.Text.EndsWith(' ')) is { } padded)
        {
            note($"{file.Path}, line {padded.Number}: The sequence ends in white space, which counts as a symbol.");
        }

        if (SequenceLine.In(file).Take(2).ToArray() is [{ Label: null } title, { Label: not null }])
        {
            note($"{file.Path}, line {title.Number}: The line has no label, unlike the next, and counts as a sequence.");
        }
    }
}
