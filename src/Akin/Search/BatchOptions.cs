namespace Akin;

/// <summary>How a long call runs.</summary>
public sealed record BatchOptions
{
    /// <summary>The most threads that work at once. All cores by default. Results do not depend on it.</summary>
    public int Threads
    {
        get;
        init
        {
            ArgumentOutOfRangeException.ThrowIfNegativeOrZero(value, nameof(Threads));
            field = value;
        }
    } = Environment.ProcessorCount;

    /// <summary>Told how many items are done so far, on the thread that takes the results.</summary>
    public IProgress<int>? Progress { get; init; }

    /// <summary>Stops the call between two items, with an <see cref="OperationCanceledException"/>.</summary>
    public CancellationToken CancellationToken { get; init; }

    internal static BatchOptions Default { get; } = new();
}
