namespace Akin.Cluster;

/// <summary>Sends queued batches to one worker. A batch that gets no result is requeued for any worker.</summary>
internal sealed class BatchDispatcher : IDisposable
{
    /// <summary>One running and one prefetched, so that no thread waits for the network.</summary>
    public const int BatchesPerThread = 2;

    // Limits how many workers an input can crash before the job fails.
    private const int MaxAttempts = 4;

    private static readonly TimeSpan RetryDelay = TimeSpan.FromSeconds(1);

    private readonly CancellationTokenSource _stop = new();
    private readonly Member _worker;
    private readonly JobContext _job;
    private volatile BatchSender? _sender;
    private volatile bool _hasGivenUp;

    public BatchDispatcher(Connection connection, JobContext job)
    {
        (_worker, _job) = (connection.Worker, job);
        CancellationToken stop = _stop.Token;
        _ = Task.Run(async () => await RunAsync(new BatchSender(await connection.GrainAsync(job.Job), stop), stop), stop);
    }

    public bool IsAnswering => !_hasGivenUp && _sender is { IsAnswering: true };

    /// <summary>Whether the work itself has failed there, as it does on a machine with too little memory.</summary>
    public bool HasGivenUp => _hasGivenUp;

    /// <summary>Frees the job's memory on the worker, if that is quick. If not, the worker frees it later.</summary>
    public async Task EndAsync()
    {
        Dispose();
        Task ending = Task.Run(() => _sender?.EndAsync() ?? Task.CompletedTask);
        await ending.WaitAsync(RetryDelay).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    public void Dispose()
    {
        _stop.Cancel();
        _stop.Dispose();
    }

    private async Task RunAsync(BatchSender sender, CancellationToken stop)
    {
        for (_sender = sender; ; await Task.Delay(RetryDelay, stop))
        {
            try
            {
                await sender.PrepareAsync(_job.Setup);

                // After a failure, no slot takes another batch until the worker has answered again.
                using var failed = CancellationTokenSource.CreateLinkedTokenSource(stop);
                IEnumerable<int> slots = Enumerable.Range(0, BatchesPerThread * _worker.Info.Threads);
                await Task.WhenAll(slots.Select(_ => DispatchAsync(sender, failed)));
            }
            catch (JobFailedException failure)
            {
                _job.Note($"Worker {_worker.Name} has left the job. {failure.Message}");
                _hasGivenUp = true;
                return;
            }
            catch (Exception) when (!stop.IsCancellationRequested)
            {
                // The connection or the worker is lost. Either it comes back, or Redis stops listing it.
            }
        }
    }

    private async Task DispatchAsync(BatchSender sender, CancellationTokenSource failed)
    {
        while (true)
        {
            WorkBatch batch = await _job.Waiting.Reader.ReadAsync(failed.Token);
            try
            {
                batch.Outcome.SetResult((await sender.ExchangeAsync(batch.Number, batch.Bytes), _worker));
            }
            catch (Exception failure)
            {
                await failed.CancelAsync();
                Requeue(batch, failure);
                throw;
            }
        }
    }

    private void Requeue(WorkBatch batch, Exception failure)
    {
        if (++batch.Failures < MaxAttempts)
        {
            _job.Waiting.Writer.TryWrite(batch);
            return;
        }

        string cause = failure is JobFailedException ? failure.Message : "It may need more memory than they have.";
        batch.Outcome.SetException(new ClusterException($"Workers failed {MaxAttempts} times on {batch.Name}. {cause}"));
    }
}
