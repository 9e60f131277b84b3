using System.Diagnostics;
using Akin.Jobs;

namespace Akin.Cluster;

/// <summary>A worker's threads, which all its jobs share.</summary>
internal sealed class JobHost(WorkerSettings settings) : IDisposable
{
    private readonly SemaphoreSlim _idle = new(settings.Threads);

    public Task<IJob> PrepareAsync(byte[] setup, CancellationToken ended) => RunOnFreeThreadAsync(
        () =>
        {
            using var reader = new BinaryReader(new MemoryStream(setup));
            return settings.Jobs[reader.ReadString()](reader);
        },
        ended);

    public Task<BatchResult> ServeAsync(IJob job, byte[] batch, CancellationToken ended) => RunOnFreeThreadAsync(
        () =>
        {
            long start = Stopwatch.GetTimestamp();
            using MemoryStream items = new(batch), attempts = new();
            (var reader, var writer) = (new BinaryReader(items), new BinaryWriter(attempts));
            while (items.Position < items.Length)
            {
                ended.ThrowIfCancellationRequested();
                job.Serve(reader, writer);
            }

            return new BatchResult(attempts.ToArray(), Stopwatch.GetElapsedTime(start));
        },
        ended);

    public void Dispose() => _idle.Dispose();

    // Not on the pool's threads: a silo that cannot answer its probes is declared dead.
    private async Task<T> RunOnFreeThreadAsync<T>(Func<T> work, CancellationToken ended)
    {
        await _idle.WaitAsync(ended);
        try
        {
            return await Task.Factory.StartNew(work, ended, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        }
        finally
        {
            _idle.Release();
        }
    }
}
