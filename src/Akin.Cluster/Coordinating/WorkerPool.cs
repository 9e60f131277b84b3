using System.Diagnostics;
using System.Threading.Channels;

namespace Akin.Cluster;

/// <summary>
/// The workers on one job, which may join and leave. Each pulls the oldest queued batch when it has a free slot.
/// </summary>
internal sealed class WorkerPool : IDisposable
{
    // With no worker, the user is told after the first time, and the job fails after the second.
    private static readonly TimeSpan NoWorkerWarning = TimeSpan.FromSeconds(5);
    private static readonly TimeSpan NoWorkerTimeout = TimeSpan.FromMinutes(1);

    // One item may rightly take hours, so the user is only told what holds the others up.
    private static readonly TimeSpan SlowItemWarning = TimeSpan.FromMinutes(5);

    private readonly WorkerConnections _workers;
    private readonly ClusterSettings _settings;
    private readonly JobContext _job;
    private readonly Dictionary<Connection, BatchDispatcher> _dispatchers;

    public WorkerPool(WorkerConnections workers, ClusterSettings settings, byte[] setup)
    {
        var oldestFirst = Comparer<WorkBatch>.Create((a, b) => a.Number - b.Number);
        Channel<WorkBatch> waiting = Channel.CreateUnboundedPrioritized<WorkBatch>(new() { Comparer = oldestFirst });
        (_workers, _settings, _job) = (workers, settings, new JobContext(Guid.NewGuid(), setup, waiting, settings.Note));
        _dispatchers =
            workers.Connections.ToDictionary(connection => connection, connection => new BatchDispatcher(connection, _job));
    }

    public int Threads => _workers.Connections.Sum(connection => connection.Worker.Info.Threads);

    public void Enqueue(WorkBatch batch) => _job.Waiting.Writer.TryWrite(batch);

    /// <exception cref="ClusterException">No worker can do the batch, or there has long been none.</exception>
    public (BatchResult BatchResult, Member Worker) Await(WorkBatch batch, CancellationToken cancellation)
    {
        (Stopwatch waited, Stopwatch unanswered) = (Stopwatch.StartNew(), Stopwatch.StartNew());
        string? lastNote = null;
        int period = (int)WorkerConnections.RefreshPeriod.TotalMilliseconds;
        for (UpdateWorkers(); Task.WaitAny([batch.Outcome.Task], period, cancellation) < 0; UpdateWorkers())
        {
            if (_dispatchers.Values.Any(dispatcher => dispatcher.IsAnswering))
            {
                unanswered.Restart();
            }

            if (DelayWarning(batch, waited.Elapsed, unanswered.Elapsed) is { } note && note != lastNote)
            {
                _settings.Note(lastNote = note);
            }
        }

        return batch.Outcome.Task.GetAwaiter().GetResult();
    }

    public void Dispose() => Task.WaitAll(_dispatchers.Values.Select(dispatcher => dispatcher.EndAsync()));

    private string? DelayWarning(WorkBatch batch, TimeSpan waited, TimeSpan unanswered)
    {
        if (_dispatchers.Count > 0 && _dispatchers.Values.All(dispatcher => dispatcher.HasGivenUp))
        {
            throw new ClusterException($"No worker can do {batch.Name}.");
        }

        if (unanswered > NoWorkerTimeout)
        {
            throw new ClusterException($"No worker has answered for {NoWorkerTimeout.TotalSeconds} s. Next was {batch.Name}.");
        }

        return unanswered > NoWorkerWarning ? $"No worker answers. Waiting up to {NoWorkerTimeout.TotalSeconds} s for one."
            : waited > SlowItemWarning ? $"Still waiting for {batch.Name}."
            : null;
    }

    private void UpdateWorkers()
    {
        IReadOnlyList<Connection> listed = _workers.Connections;
        foreach (Connection joined in listed.Where(connection => !_dispatchers.ContainsKey(connection)))
        {
            _dispatchers[joined] = new BatchDispatcher(joined, _job);
            _settings.Note($"Worker {joined.Worker.Name} has joined.");
        }

        foreach (Connection gone in _dispatchers.Keys.Except(listed).ToArray())
        {
            _dispatchers[gone].Dispose();
            _dispatchers.Remove(gone);
            _settings.Note($"Worker {gone.Worker.Name} is gone.");
        }
    }
}
