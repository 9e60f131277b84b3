using Akin.Jobs;

namespace Akin.Cli;

/// <summary>Prepared references, to which single queries are put. Any thread may ask.</summary>
internal sealed class Comparison<T>(Metric<T> metric, Sides sides)
{
    // References. Their 10,000 pairs give the mean to about a per cent, and a kernel's width needs no more.
    private const int SampleSize = 100;

    private readonly ReferenceSet<T> _prepared = metric.Prepare(sides.References, sides.ReferenceFile);

    public Job<SequenceLine, double[]> Rows => RowJob.Create(metric.Settings, sides, query => Ask(query, _prepared.Distances));

    public IReadOnlyList<Neighbour> Nearest(SequenceLine query, int count, double cutoff) =>
        Ask(query, parsed => _prepared.Nearest(parsed, count, cutoff));

    /// <inheritdoc cref="ISearch.MeanReferenceDistance"/>
    public double MeanReferenceDistance(BatchOptions options)
    {
        int step = ((sides.References.Length - 1) / SampleSize) + 1;
        SequenceLine[] sample = [.. sides.References.Where((_, i) => i % step == 0)];
        IEnumerable<T> asQueries = sample.Select(line => metric.Parse(line.Text, Role.Source, sides.ReferenceFile, line.Number));
        return metric.Prepare(sample, sides.ReferenceFile).AllPairs(asQueries, options).Average(row => row.Average());
    }

    private TResult Ask<TResult>(SequenceLine query, Func<T, TResult> compare)
    {
        try
        {
            return compare(metric.Parse(query.Text, Role.Source, sides.QueryFile, query.Number));
        }
        catch (ArgumentException refusal)
        {
            throw new InputException(sides.QueryFile, refusal.Message, query.Number, refusal);
        }
    }
}
