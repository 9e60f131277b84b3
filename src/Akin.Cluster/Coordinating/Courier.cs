using System.Diagnostics;
using Orleans.Concurrency;

namespace Akin.Cluster;

/// <summary>The coordinator's side of <see cref="IJobGrain"/>. Any exception but a <see cref="WorkFailure"/> is a loss.</summary>
internal sealed class Courier(IJobGrain grain, CancellationToken stop)
{
    // A worker that holds a parcel replies every two seconds.
    private static readonly TimeSpan LongestSilence = TimeSpan.FromSeconds(4);

    private long _lastHeard;
    private volatile bool _owesReply = true;

    /// <summary>A worker that has answered its last call counts too, however long ago that was.</summary>
    public bool IsAnswering => !_owesReply || Stopwatch.GetElapsedTime(Volatile.Read(ref _lastHeard)) < LongestSilence;

    /// <summary>Sends the set-up, unless the worker has it already.</summary>
    public async Task PrepareAsync(byte[] setup)
    {
        if ((await CollectAsync(IJobGrain.Setup, 0)).State == ParcelState.Unknown)
        {
            await SendAsync(IJobGrain.Setup, setup);
        }

        await FetchAsync(IJobGrain.Setup);
    }

    public async Task<Answer> ExchangeAsync(int parcel, byte[] bytes)
    {
        await SendAsync(parcel, bytes);
        Answer answer = await FetchAsync(parcel);
        grain.Forget(parcel).Ignore();
        return answer;
    }

    public Task EndAsync() => grain.End();

    private async Task SendAsync(int parcel, byte[] bytes)
    {
        int offset = 0;
        do
        {
            byte[] piece = Pieces.At(bytes, offset);
            await HearAsync(grain.Receive(parcel, bytes.Length, offset, piece.AsImmutable()));
            offset += piece.Length;
        }
        while (offset < bytes.Length);
    }

    private async Task<Answer> FetchAsync(int parcel)
    {
        Reply first = await AwaitPieceAsync(parcel, 0);
        byte[] bytes = first.Piece;
        Array.Resize(ref bytes, first.Length);
        for (long offset = Pieces.Bytes; offset < bytes.Length; offset += Pieces.Bytes)
        {
            (await AwaitPieceAsync(parcel, (int)offset)).Piece.CopyTo(bytes, offset);
        }

        return new Answer(bytes, first.Time);
    }

    private async Task<Reply> AwaitPieceAsync(int parcel, int offset)
    {
        Reply reply;
        do
        {
            reply = await CollectAsync(parcel, offset);
        }
        while (reply.State == ParcelState.Working);

        return reply.State switch
        {
            ParcelState.Done => reply,
            ParcelState.Failed => throw new WorkFailure(reply.Failure),
            _ => throw new ClusterException("The worker has lost the job."),
        };
    }

    private async Task<Reply> CollectAsync(int parcel, int offset)
    {
        Task<Reply> call = grain.Collect(parcel, offset);
        await HearAsync(call);
        return await call;
    }

    private async Task HearAsync(Task call)
    {
        _owesReply = true;
        await call.WaitAsync(stop);
        Volatile.Write(ref _lastHeard, Stopwatch.GetTimestamp());
        _owesReply = false;
    }
}
