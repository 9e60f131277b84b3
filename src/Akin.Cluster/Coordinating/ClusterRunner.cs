using System.Diagnostics;
using Akin.Jobs;

namespace Akin.Cluster;

/// <summary>Runs jobs on a cluster, as their coordinator: this process reads all input and keeps all results.</summary>
internal sealed class ClusterRunner : IRunner, IDisposable
{
    private readonly Dictionary<string, long> _itemsDone = [];
    private readonly ClusterSettings _settings;
    private readonly WorkerConnections _workers;

    private ClusterRunner(ClusterSettings settings) => (_settings, _workers) = (settings, new WorkerConnections(settings));

    /// <summary>For each worker that did any, by its name.</summary>
    public IReadOnlyDictionary<string, long> ItemsDone => _itemsDone;

    /// <exception cref="ClusterException">There is no Redis, or no worker that can be used.</exception>
    public static ClusterRunner Connect(ClusterSettings settings, CancellationToken cancellation)
    {
        var runner = new ClusterRunner(settings);
        try
        {
            Task.Run(() => runner.ConnectAsync(cancellation), cancellation).GetAwaiter().GetResult();
            return runner;
        }
        catch
        {
            runner.Dispose();
            throw;
        }
    }

    public IEnumerable<Attempt<TResult>> Run<TItem, TResult>(
        Job<TItem, TResult> job, IEnumerable<TItem> items, BatchOptions options)
    {
        using var packer = new BatchPacker<TItem, TResult>(job, items);
        if (!packer.HasMore)
        {
            yield break;
        }

        using var pool = new WorkerPool(_workers, _settings, packer.Setup());
        var pending = new PendingBatches();
        int done = 0;
        while (true)
        {
            while (pending.HasRoom(pool.Threads) && packer.HasMore)
            {
                pool.Enqueue(pending.Add(packer.Pack()));
            }

            if (pending.TakeOldest() is not { } oldest)
            {
                yield break;
            }

            (BatchResult answer, Member worker) = pool.Await(oldest, options.CancellationToken);
            _itemsDone[worker.Name] = _itemsDone.GetValueOrDefault(worker.Name) + oldest.Count;
            foreach (Attempt<TResult> attempt in packer.Unpack(oldest, answer))
            {
                options.CancellationToken.ThrowIfCancellationRequested();
                options.Progress?.Report(++done);
                yield return attempt;
            }
        }
    }

    public void Dispose() => Task.Run(() => _workers.DisposeAsync().AsTask()).GetAwaiter().GetResult();

    private async Task ConnectAsync(CancellationToken cancellation)
    {
        var waited = Stopwatch.StartNew();
        await _workers.OpenAsync(cancellation);
        while (!_workers.Connections.Any(connection => connection.Opened.IsCompletedSuccessfully))
        {
            if (waited.Elapsed > _settings.ConnectTimeout)
            {
                string names = string.Join(", ", _workers.Connections.Select(connection => connection.Worker.Name));
                throw new ClusterException(names.Length == 0
                    ? $"No worker has joined {_settings.Address}. Start one with `akin worker --cluster {_settings.Address}`."
                    : $"No worker answers. Redis lists {names}: stopped, out of reach, or of another authority.");
            }

            await Task.Delay(WorkerConnections.RefreshPeriod / 20, cancellation);
        }
    }
}
