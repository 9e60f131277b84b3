using Akin.Jobs;
using Orleans.Concurrency;
using Orleans.GrainDirectory;

namespace Akin.Cluster;

/// <inheritdoc cref="IJobGrain"/>
/// <remarks>It is collected when idle, which frees the job of a coordinator that was killed.</remarks>
[Reentrant, NamedSiloPlacement, GrainDirectory(NoDirectory.Name), CollectionAgeLimit(Minutes = 2)]
internal sealed class JobGrain(Workshop workshop) : Grain, IJobGrain, IDisposable
{
    // Far below the 30 s after which Orleans gives a call up.
    private static readonly TimeSpan LongestWait = TimeSpan.FromSeconds(2);

    private readonly Dictionary<int, Arrival> _arriving = [];
    private readonly Dictionary<int, Task<Answer>> _started = [];
    private readonly CancellationTokenSource _ended = new();
    private IJob? _job;

    public Task Receive(int parcel, int length, int offset, Immutable<byte[]> piece)
    {
        if (_started.ContainsKey(parcel) || (parcel != IJobGrain.Setup && _job is null))
        {
            return Task.CompletedTask;
        }

        Arrival arrival;
        try
        {
            arrival = _arriving.GetValueOrDefault(parcel) ?? (_arriving[parcel] = new(new byte[length], []));
        }
        catch (OutOfMemoryException failure)
        {
            _started[parcel] = Task.FromException<Answer>(failure);
            return Task.CompletedTask;
        }

        piece.Value.CopyTo(arrival.Bytes, offset);
        arrival.Offsets.Add(offset);
        if ((long)arrival.Offsets.Count * Pieces.Bytes >= length)
        {
            _arriving.Remove(parcel);
            _started[parcel] = parcel == IJobGrain.Setup
                ? PrepareAsync(arrival.Bytes)
                : workshop.ServeAsync(_job!, arrival.Bytes, _ended.Token);
        }

        return Task.CompletedTask;
    }

    public async Task<Reply> Collect(int parcel, int offset)
    {
        if (!_started.TryGetValue(parcel, out Task<Answer>? work))
        {
            return new Reply(ParcelState.Unknown);
        }

        await Task.WhenAny(work.WaitAsync(LongestWait));
        return work.Status switch
        {
            TaskStatus.RanToCompletion when work.Result is var (bytes, time) =>
                new Reply(ParcelState.Done) { Length = bytes.Length, Piece = Pieces.At(bytes, offset), Time = time },
            TaskStatus.Faulted => new Reply(ParcelState.Failed) { Failure = Explain(work.Exception!.GetBaseException()) },
            TaskStatus.Canceled => new Reply(ParcelState.Unknown),
            _ => new Reply(ParcelState.Working),
        };
    }

    public Task Forget(int parcel) => Task.FromResult(_started.Remove(parcel));

    public Task End()
    {
        DeactivateOnIdle();
        return _ended.CancelAsync();
    }

    public void Dispose()
    {
        _ended.Cancel();
        _ended.Dispose();
    }

    private static string Explain(Exception failure) =>
        failure is OutOfMemoryException ? "It has not enough memory." : failure.Message;

    private async Task<Answer> PrepareAsync(byte[] setup)
    {
        _job = await workshop.PrepareAsync(setup, _ended.Token);
        return new Answer([], TimeSpan.Zero);
    }

    private sealed record Arrival(byte[] Bytes, HashSet<int> Offsets);
}
