using System.Threading.Channels;

namespace Akin.Cluster;

/// <summary>Keeps one worker supplied with parcels. One that gets no answer is put back, for any worker to take.</summary>
internal sealed class Link : IDisposable
{
    /// <summary>One at work and one at hand, so that no thread waits for the network.</summary>
    public const int ParcelsPerThread = 2;

    // An input that kills whoever reads it must not take the whole cluster.
    private const int MostLosses = 8;

    private static readonly TimeSpan Rest = TimeSpan.FromSeconds(1);

    private readonly CancellationTokenSource _stop = new();
    private readonly Courier _courier;
    private readonly Channel<Parcel> _waiting;

    public Link(Member worker, IJobGrain grain, byte[] setup, Channel<Parcel> waiting)
    {
        (Worker, _waiting, _courier) = (worker, waiting, new Courier(grain, _stop.Token));
        CancellationToken stop = _stop.Token;
        _ = Task.Run(() => RunAsync(setup, stop), stop);
    }

    public Member Worker { get; }

    public bool IsAnswering => _courier.IsAnswering;

    /// <summary>Frees the job's memory on the worker, if that is quick. If not, the worker frees it later.</summary>
    public async Task EndAsync()
    {
        Dispose();
        await _courier.EndAsync().WaitAsync(Rest).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    public void Dispose()
    {
        _stop.Cancel();
        _stop.Dispose();
    }

    private async Task RunAsync(byte[] setup, CancellationToken stop)
    {
        while (true)
        {
            try
            {
                await _courier.PrepareAsync(setup);

                // After one mishap no lane takes another parcel until the worker has shown that it is there.
                using var mishap = CancellationTokenSource.CreateLinkedTokenSource(stop);
                await Task.WhenAll(Enumerable.Range(0, ParcelsPerThread * Worker.Told.Threads).Select(_ => SupplyAsync(mishap)));
            }
            catch (WorkFailure failure)
            {
                Fail(await _waiting.Reader.ReadAsync(stop), failure);
            }
            catch (Exception)
            {
                await Task.Delay(Rest, stop);
            }
        }
    }

    private async Task SupplyAsync(CancellationTokenSource mishap)
    {
        while (true)
        {
            Parcel parcel = await _waiting.Reader.ReadAsync(mishap.Token);
            try
            {
                parcel.Outcome.SetResult((await _courier.ExchangeAsync(parcel.Number, parcel.Bytes), Worker));
            }
            catch (WorkFailure failure)
            {
                Fail(parcel, failure);
            }
            catch (Exception failure)
            {
                await mishap.CancelAsync();
                PutBack(parcel, failure);
                throw;
            }
        }
    }

    private void Fail(Parcel parcel, WorkFailure failure) =>
        parcel.Outcome.SetException(new ClusterException($"Worker {Worker.Name} failed: {failure.Message}"));

    private void PutBack(Parcel parcel, Exception failure)
    {
        if (++parcel.Losses < MostLosses)
        {
            _waiting.Writer.TryWrite(parcel);
            return;
        }

        parcel.Outcome.SetException(new ClusterException(
            $"The same work was lost {MostLosses} times, last with worker {Worker.Name}. It may need more memory.", failure));
    }
}
