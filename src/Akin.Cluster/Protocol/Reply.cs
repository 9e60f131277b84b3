namespace Akin.Cluster;

internal enum ParcelState
{
    /// <summary>It never came whole, or the grain has been made anew since.</summary>
    Unknown,
    Working,
    Done,
    Failed,
}

/// <summary>What a worker says of a parcel.</summary>
[GenerateSerializer, Immutable]
internal sealed record Reply(ParcelState State)
{
    /// <summary>Of the whole answer.</summary>
    [Id(0)]
    public int Length { get; init; }

    [Id(1)]
    public byte[] Piece { get; init; } = [];

    /// <summary>For which the work held a thread.</summary>
    [Id(2)]
    public TimeSpan Time { get; init; }

    [Id(3)]
    public string? Failure { get; init; }
}
