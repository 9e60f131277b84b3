namespace Akin.Cluster;

/// <summary>Keeps one worker supplied with parcels. One that gets no answer is put back, for any worker to take.</summary>
internal sealed class Link : IDisposable
{
    /// <summary>One at work and one at hand, so that no thread waits for the network.</summary>
    public const int ParcelsPerThread = 2;

    // An input that kills whoever reads it must not go round a large cluster.
    private const int MostLosses = 4;

    private static readonly TimeSpan Rest = TimeSpan.FromSeconds(1);

    private readonly CancellationTokenSource _stop = new();
    private readonly Member _worker;
    private readonly Assignment _assignment;
    private volatile Courier? _courier;
    private volatile bool _hasGivenUp;

    public Link(Connection connection, Assignment assignment)
    {
        (_worker, _assignment) = (connection.Worker, assignment);
        CancellationToken stop = _stop.Token;
        _ = Task.Run(async () => await RunAsync(new Courier(await connection.GrainAsync(assignment.Job), stop), stop), stop);
    }

    public bool IsAnswering => !_hasGivenUp && _courier is { IsAnswering: true };

    /// <summary>Whether the work itself has failed there, as it does on a machine with too little memory.</summary>
    public bool HasGivenUp => _hasGivenUp;

    /// <summary>Frees the job's memory on the worker, if that is quick. If not, the worker frees it later.</summary>
    public async Task EndAsync()
    {
        Dispose();
        Task ending = Task.Run(() => _courier?.EndAsync() ?? Task.CompletedTask);
        await ending.WaitAsync(Rest).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    public void Dispose()
    {
        _stop.Cancel();
        _stop.Dispose();
    }

    private async Task RunAsync(Courier courier, CancellationToken stop)
    {
        for (_courier = courier; ; await Task.Delay(Rest, stop))
        {
            try
            {
                await courier.PrepareAsync(_assignment.Setup);

                // After one mishap no lane takes another parcel until the worker has shown that it is there.
                using var mishap = CancellationTokenSource.CreateLinkedTokenSource(stop);
                IEnumerable<int> lanes = Enumerable.Range(0, ParcelsPerThread * _worker.Told.Threads);
                await Task.WhenAll(lanes.Select(_ => SupplyAsync(courier, mishap)));
            }
            catch (WorkFailure failure)
            {
                _assignment.Note($"Worker {_worker.Name} has left the job. {failure.Message}");
                _hasGivenUp = true;
                return;
            }
            catch (Exception) when (!stop.IsCancellationRequested)
            {
                // The connection or the worker is lost. Either it comes back, or Redis stops listing it.
            }
        }
    }

    private async Task SupplyAsync(Courier courier, CancellationTokenSource mishap)
    {
        while (true)
        {
            Parcel parcel = await _assignment.Waiting.Reader.ReadAsync(mishap.Token);
            try
            {
                parcel.Outcome.SetResult((await courier.ExchangeAsync(parcel.Number, parcel.Bytes), _worker));
            }
            catch (Exception failure)
            {
                await mishap.CancelAsync();
                PutBack(parcel, failure);
                throw;
            }
        }
    }

    private void PutBack(Parcel parcel, Exception failure)
    {
        if (++parcel.Losses < MostLosses)
        {
            _assignment.Waiting.Writer.TryWrite(parcel);
            return;
        }

        string cause = failure is WorkFailure ? failure.Message : "It may need more memory than they have.";
        parcel.Outcome.SetException(new ClusterException($"Workers failed {MostLosses} times on {parcel.Name}. {cause}"));
    }
}
