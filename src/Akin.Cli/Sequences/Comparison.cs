using Akin.Jobs;

namespace Akin.Cli;

/// <summary>Prepared references, compared with one query at a time. Safe from several threads.</summary>
internal sealed class Comparison<T>(Metric<T> metric, SearchInputs inputs)
{
    // References. Their 10,000 pairs give the mean to about a per cent, and a kernel's width needs no more.
    private const int SampleSize = 100;

    private readonly ReferenceSet<T> _prepared = metric.Prepare(inputs.References, inputs.ReferenceFile);

    public Job<SequenceLine, double[]> Rows => RowJob.Create(metric.Settings, inputs, query => Ask(query, _prepared.Distances));

    public IReadOnlyList<Neighbour> Nearest(SequenceLine query, int count, double cutoff) =>
        Ask(query, parsed => _prepared.Nearest(parsed, count, cutoff));

    /// <inheritdoc cref="ISearch.MeanReferenceDistance"/>
    public double MeanReferenceDistance(BatchOptions options)
    {
        int step = ((inputs.References.Length - 1) / SampleSize) + 1;
        SequenceLine[] sample = [.. inputs.References.Where((_, i) => i % step == 0)];
        IEnumerable<T> asQueries = sample.Select(line => metric.Parse(line.Text, Role.Source, inputs.ReferenceFile, line.Number));
        return metric.Prepare(sample, inputs.ReferenceFile).AllPairs(asQueries, options).Average(row => row.Average());
    }

    private TResult Ask<TResult>(SequenceLine query, Func<T, TResult> compare)
    {
        try
        {
            return compare(metric.Parse(query.Text, Role.Source, inputs.QueryFile, query.Number));
        }
        catch (ArgumentException refusal)
        {
            throw new InputException(inputs.QueryFile, refusal.Message, query.Number, refusal);
        }
    }
}
