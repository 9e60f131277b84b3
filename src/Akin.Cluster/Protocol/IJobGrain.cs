using Orleans.Concurrency;

namespace Akin.Cluster;

/// <summary>
/// One job on one worker. Batch 0 is its set-up, and every other holds items. No call takes long or carries more than a
/// chunk, whatever the work, and any call may be repeated.
/// </summary>
internal interface IJobGrain : IGrainWithStringKey
{
    const int Setup = 0;

    /// <summary>Takes a chunk of a batch. The work starts with the last one.</summary>
    Task Receive(int batch, int length, int offset, Immutable<byte[]> chunk);

    /// <summary>Waits a little for the work to end, and gives a chunk of the answer if it has.</summary>
    Task<Reply> Poll(int batch, int offset);

    [OneWay]
    Task Forget(int batch);

    Task End();
}
