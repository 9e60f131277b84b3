using System.Diagnostics;
using Orleans.Concurrency;

namespace Akin.Cluster;

/// <summary>
/// The coordinator's side of <see cref="IJobGrain"/>. Any exception but a <see cref="JobFailedException"/> means that the
/// connection or the worker is lost.
/// </summary>
internal sealed class BatchSender(IJobGrain grain, CancellationToken stop)
{
    // A worker that holds a batch replies every two seconds.
    private static readonly TimeSpan ReplyTimeout = TimeSpan.FromSeconds(4);

    private long _lastReply;
    private volatile bool _isReplyPending = true;

    /// <summary>A worker that has answered its last call counts too, however long ago that was.</summary>
    public bool IsAnswering => !_isReplyPending || Stopwatch.GetElapsedTime(Volatile.Read(ref _lastReply)) < ReplyTimeout;

    /// <summary>Sends the set-up, unless the worker has it already.</summary>
    public async Task PrepareAsync(byte[] setup)
    {
        if ((await PollAsync(IJobGrain.Setup, 0)).State == BatchState.Unknown)
        {
            await SendAsync(IJobGrain.Setup, setup);
        }

        await FetchAsync(IJobGrain.Setup);
    }

    public async Task<BatchResult> ExchangeAsync(int batch, byte[] bytes)
    {
        await SendAsync(batch, bytes);
        BatchResult answer = await FetchAsync(batch);
        grain.Forget(batch).Ignore();
        return answer;
    }

    public Task EndAsync() => grain.End();

    private async Task SendAsync(int batch, byte[] bytes)
    {
        int offset = 0;
        do
        {
            byte[] chunk = Chunks.At(bytes, offset);
            await AwaitReplyAsync(grain.Receive(batch, bytes.Length, offset, chunk.AsImmutable()));
            offset += chunk.Length;
        }
        while (offset < bytes.Length);
    }

    private async Task<BatchResult> FetchAsync(int batch)
    {
        Reply first = await AwaitChunkAsync(batch, 0);
        byte[] bytes = first.Chunk;
        Array.Resize(ref bytes, first.Length);
        for (long offset = Chunks.Bytes; offset < bytes.Length; offset += Chunks.Bytes)
        {
            (await AwaitChunkAsync(batch, (int)offset)).Chunk.CopyTo(bytes, offset);
        }

        return new BatchResult(bytes, first.Time);
    }

    private async Task<Reply> AwaitChunkAsync(int batch, int offset)
    {
        Reply reply;
        do
        {
            reply = await PollAsync(batch, offset);
        }
        while (reply.State == BatchState.Working);

        return reply.State switch
        {
            BatchState.Done => reply,
            BatchState.Failed => throw new JobFailedException(reply.Failure),
            _ => throw new ClusterException("The worker has lost the job."),
        };
    }

    private async Task<Reply> PollAsync(int batch, int offset)
    {
        Task<Reply> call = grain.Poll(batch, offset);
        await AwaitReplyAsync(call);
        return await call;
    }

    private async Task AwaitReplyAsync(Task call)
    {
        _isReplyPending = true;
        await call.WaitAsync(stop);
        Volatile.Write(ref _lastReply, Stopwatch.GetTimestamp());
        _isReplyPending = false;
    }
}
