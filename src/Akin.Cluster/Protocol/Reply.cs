namespace Akin.Cluster;

internal enum BatchState
{
    /// <summary>It was never fully received, or the grain has been reactivated since.</summary>
    Unknown,
    Working,
    Done,
    Failed,
}

/// <summary>The state of a batch on a worker, with a chunk of its result when it is done.</summary>
[GenerateSerializer, Immutable]
internal sealed record Reply(BatchState State)
{
    /// <summary>Of the whole answer.</summary>
    [Id(0)]
    public int Length { get; init; }

    [Id(1)]
    public byte[] Chunk { get; init; } = [];

    /// <summary>How long the work occupied a thread.</summary>
    [Id(2)]
    public TimeSpan Time { get; init; }

    [Id(3)]
    public string? Failure { get; init; }
}
