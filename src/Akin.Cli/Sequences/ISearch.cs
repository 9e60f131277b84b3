namespace Akin.Cli;

/// <summary>A file of queries against prepared references. Queries are read as their results are enumerated.</summary>
internal interface ISearch : IDisposable
{
    int QueryCount { get; }

    /// <summary>Whether any query or reference has a label.</summary>
    bool HasLabels { get; }

    IReadOnlyList<SequenceLine> References { get; }

    IEnumerable<(SequenceLine Query, double[] Distances)> Rows();

    IEnumerable<(SequenceLine Query, IReadOnlyList<Neighbour> Neighbours)> Nearest(int count, double cutoff);

    /// <summary>The mean distance among the references, from a fixed sample of them.</summary>
    double MeanReferenceDistance();
}
