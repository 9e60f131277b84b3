using Akin.Jobs;

namespace Akin;

/// <summary>How a call over many images runs. None of it changes the result for an image that is read.</summary>
public sealed record WorkOptions
{
    internal const int DefaultMaxMegapixels = 400;

    /// <inheritdoc cref="BatchOptions.Threads"/>
    public int Threads { get; init; } = Environment.ProcessorCount;

    /// <summary>A larger image is refused before it is decoded. 400 by default.</summary>
    public int MaxMegapixels { get; init; } = DefaultMaxMegapixels;

    /// <summary>Told of each image that cannot be used, which is then left out. If null, such an image ends the call.</summary>
    public Action<InputException>? Skipped { get; init; }

    /// <summary>Told how far each stage has come.</summary>
    public IProgress<WorkProgress>? Progress { get; init; }

    /// <inheritdoc cref="BatchOptions.CancellationToken"/>
    public CancellationToken CancellationToken { get; init; }

    internal static WorkOptions Default { get; } = new();

    internal IRunner Runner { get; init; } = LocalRunner.Instance;

    /// <summary>Options for parallel work that reports no progress.</summary>
    internal BatchOptions Quietly => new() { Threads = Threads, CancellationToken = CancellationToken };

    /// <summary>Options for parallel work that reports its progress as a named stage.</summary>
    internal BatchOptions Stage(string stage, int total) =>
        new() { Threads = Threads, CancellationToken = CancellationToken, Progress = new StageProgress(Progress, stage, total) };

    /// <summary>One stage of the work, in parallel. Results come lazily and in order.</summary>
    internal IEnumerable<TResult> Map<TItem, TResult>(
        string stage, IReadOnlyCollection<TItem> items, Func<TItem, TResult> work) =>
        Batch.Map(items, work, Stage(stage, items.Count));

    /// <summary>Like <see cref="Map"/>, but an item with bad input is skipped.</summary>
    /// <remarks>A message about an item that is too large for the memory names it by its <see cref="object.ToString"/>.</remarks>
    internal IEnumerable<TResult> MapOrSkip<TItem, TResult>(
        string stage, IReadOnlyCollection<TItem> items, Func<TItem, TResult> work) =>
        Map(stage, items, item => Attempt.Of(() => work(item), () => $"{item}")).Where(IsUsable).Select(each => each.Value);

    /// <summary>Like <see cref="Map"/>, for a stage that is worth spreading over machines.</summary>
    internal IEnumerable<Attempt<TResult>> Run<TItem, TResult>(
        string stage, Job<TItem, TResult> job, IReadOnlyCollection<TItem> items) =>
        Runner.Run(job, items, Stage(stage, items.Count));

    /// <summary>False for bad input, which is reported as skipped if it may be, and else thrown.</summary>
    internal bool IsUsable<TResult>(Attempt<TResult> attempt)
    {
        if (attempt.Fault is { } fault)
        {
            (Skipped ?? throw fault)(fault);
        }

        return attempt.Fault is null;
    }

    private sealed class StageProgress(IProgress<WorkProgress>? progress, string stage, int total) : IProgress<int>
    {
        public void Report(int value) => progress?.Report(new WorkProgress(stage, value, total));
    }
}
