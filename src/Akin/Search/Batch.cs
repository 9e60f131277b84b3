using System.Diagnostics;
using System.Runtime.ExceptionServices;

namespace Akin;

/// <summary>Runs a function over a stream of items on several threads, in order and in bounded memory.</summary>
internal static class Batch
{
    // Quick items are grouped into chunks that take about this long, so that handing one over costs next to nothing.
    private static readonly TimeSpan ChunkTime = TimeSpan.FromMilliseconds(4);
    private const int LargestChunk = 1024;

    // Enough queued work that no thread idles while the oldest chunk is awaited.
    private const int ChunksPerThread = 4;

    /// <summary>
    /// The results, lazily and in the order of the items. Items are read on the calling thread, a little ahead. An
    /// item's exception is thrown in the place of its result. No work goes on once the enumerator is disposed.
    /// </summary>
    public static IEnumerable<TResult> Map<TItem, TResult>(
        IEnumerable<TItem> items, Func<TItem, TResult> work, BatchOptions? options)
    {
        options ??= BatchOptions.Default;
        options.CancellationToken.ThrowIfCancellationRequested();
        int done = 0;
        foreach (TResult result in options.Threads == 1 ? items.Select(work) : InParallel(items, work, options))
        {
            options.CancellationToken.ThrowIfCancellationRequested();
            options.Progress?.Report(++done);
            yield return result;
        }
    }

    private static IEnumerable<TResult> InParallel<TItem, TResult>(
        IEnumerable<TItem> items, Func<TItem, TResult> work, BatchOptions options)
    {
        var limited = new ConcurrentExclusiveSchedulerPair(TaskScheduler.Default, options.Threads);
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(options.CancellationToken);
        using IEnumerator<TItem> unread = items.GetEnumerator();
        var running = new Queue<Task<Chunk<TResult>>>();
        int chunkSize = 1;
        try
        {
            while (true)
            {
                while (running.Count / ChunksPerThread < options.Threads && Take(unread, chunkSize) is { Count: > 0 } next)
                {
                    running.Enqueue(Task.Factory.StartNew(
                        () => Run(next, work, stop.Token),
                        CancellationToken.None,
                        TaskCreationOptions.DenyChildAttach,
                        limited.ConcurrentScheduler));
                }

                if (!running.TryDequeue(out Task<Chunk<TResult>>? oldest))
                {
                    yield break;
                }

                Chunk<TResult> chunk = oldest.Result;
                foreach (TResult result in chunk.Results)
                {
                    yield return result;
                }

                chunk.Failure?.Throw();
                double fitting = chunk.Results.Count * (ChunkTime / chunk.Time);
                chunkSize = (int)Math.Clamp(fitting, 1, Math.Min(2 * chunk.Results.Count, LargestChunk));
            }
        }
        finally
        {
            stop.Cancel();
            Task.WaitAll(running, CancellationToken.None);
        }
    }

    private static List<TItem> Take<TItem>(IEnumerator<TItem> unread, int count)
    {
        var items = new List<TItem>(count);
        while (items.Count < count && unread.MoveNext())
        {
            items.Add(unread.Current);
        }

        return items;
    }

    private static Chunk<TResult> Run<TItem, TResult>(List<TItem> items, Func<TItem, TResult> work, CancellationToken stop)
    {
        long start = Stopwatch.GetTimestamp();
        var results = new List<TResult>(items.Count);
        try
        {
            foreach (TItem item in items)
            {
                stop.ThrowIfCancellationRequested();
                results.Add(work(item));
            }

            return new Chunk<TResult>(results, Stopwatch.GetElapsedTime(start), null);
        }
        catch (Exception failure)
        {
            return new Chunk<TResult>(results, default, ExceptionDispatchInfo.Capture(failure));
        }
    }

    private sealed record Chunk<TResult>(List<TResult> Results, TimeSpan Time, ExceptionDispatchInfo? Failure);
}
