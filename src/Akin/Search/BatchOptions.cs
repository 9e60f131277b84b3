namespace Akin;

/// <summary>How a long call runs.</summary>
public sealed record BatchOptions
{
    /// <summary>The most threads that work at once. All cores by default. Results do not depend on it.</summary>
    public int Threads
    {
        get;
        init => field = value > 0
            ? value
            : throw new ArgumentOutOfRangeException(nameof(Threads), value, "Use at least 1 thread.");
    } = Environment.ProcessorCount;

    /// <summary>Told how many items are done so far.</summary>
    public IProgress<int>? Progress { get; init; }

    /// <summary>Stops the call between two items.</summary>
    public CancellationToken CancellationToken { get; init; }

    internal static BatchOptions Default { get; } = new();
}
