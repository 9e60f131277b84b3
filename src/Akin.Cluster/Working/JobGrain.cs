using Akin.Jobs;
using Orleans.Concurrency;
using Orleans.GrainDirectory;

namespace Akin.Cluster;

/// <inheritdoc cref="IJobGrain"/>
/// <remarks>It is collected when idle, which frees the job of a coordinator that was killed.</remarks>
[Reentrant, NamedSiloPlacement, GrainDirectory(NoDirectory.Name), CollectionAgeLimit(Minutes = 2)]
internal sealed class JobGrain(JobHost host) : Grain, IJobGrain, IDisposable
{
    // Far below the 30 s after which Orleans gives a call up.
    private static readonly TimeSpan PollTimeout = TimeSpan.FromSeconds(2);

    private readonly Dictionary<int, PartialBatch> _arriving = [];
    private readonly Dictionary<int, Task<BatchResult>> _started = [];
    private readonly CancellationTokenSource _ended = new();
    private IJob? _job;

    public Task Receive(int batch, int length, int offset, Immutable<byte[]> chunk)
    {
        if (_started.ContainsKey(batch) || (batch != IJobGrain.Setup && _job is null))
        {
            return Task.CompletedTask;
        }

        PartialBatch received;
        try
        {
            received = _arriving.GetValueOrDefault(batch) ?? (_arriving[batch] = new(new byte[length], []));
        }
        catch (OutOfMemoryException failure)
        {
            _started[batch] = Task.FromException<BatchResult>(failure);
            return Task.CompletedTask;
        }

        chunk.Value.CopyTo(received.Bytes, offset);
        received.Offsets.Add(offset);
        if ((long)received.Offsets.Count * Chunks.Bytes >= length)
        {
            _arriving.Remove(batch);
            _started[batch] = batch == IJobGrain.Setup
                ? PrepareAsync(received.Bytes)
                : host.ServeAsync(_job!, received.Bytes, _ended.Token);
        }

        return Task.CompletedTask;
    }

    public async Task<Reply> Poll(int batch, int offset)
    {
        if (!_started.TryGetValue(batch, out Task<BatchResult>? work))
        {
            return new Reply(BatchState.Unknown);
        }

        await Task.WhenAny(work.WaitAsync(PollTimeout));
        return work.Status switch
        {
            TaskStatus.RanToCompletion when work.Result is var (bytes, time) =>
                new Reply(BatchState.Done) { Length = bytes.Length, Chunk = Chunks.At(bytes, offset), Time = time },
            TaskStatus.Faulted => new Reply(BatchState.Failed) { Failure = Explain(work.Exception!.GetBaseException()) },
            TaskStatus.Canceled => new Reply(BatchState.Unknown),
            _ => new Reply(BatchState.Working),
        };
    }

    public Task Forget(int batch) => Task.FromResult(_started.Remove(batch));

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

    private async Task<BatchResult> PrepareAsync(byte[] setup)
    {
        _job = await host.PrepareAsync(setup, _ended.Token);
        return new BatchResult([], TimeSpan.Zero);
    }

    private sealed record PartialBatch(byte[] Bytes, HashSet<int> Offsets);
}
