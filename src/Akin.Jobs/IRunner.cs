namespace Akin.Jobs;

/// <summary>Does jobs, on this machine or on several.</summary>
internal interface IRunner
{
    /// <summary>One attempt for each item, lazily and in order. Items are read on the calling thread, a little ahead.</summary>
    IEnumerable<Attempt<TResult>> Run<TItem, TResult>(Job<TItem, TResult> job, IEnumerable<TItem> items, BatchOptions options);
}

internal sealed class LocalRunner : IRunner
{
    public static LocalRunner Instance { get; } = new();

    public IEnumerable<Attempt<TResult>> Run<TItem, TResult>(
        Job<TItem, TResult> job, IEnumerable<TItem> items, BatchOptions options) => Batch.Map(
        items,
        item => job.Name is { } name ? Attempt.Of(() => job.Do(item), () => name(item)) : Attempt.Of(() => job.Do(item)),
        options);
}
