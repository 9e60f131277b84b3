using Orleans.Concurrency;

namespace Akin.Cluster;

/// <summary>
/// One job on one worker. Parcel 0 is its set-up, and every other holds items. No call takes long or carries more than a
/// piece, whatever the work, and any call may be repeated.
/// </summary>
internal interface IJobGrain : IGrainWithStringKey
{
    const int Setup = 0;

    /// <summary>Takes a piece of a parcel. The work starts with the last one.</summary>
    Task Receive(int parcel, int length, int offset, Immutable<byte[]> piece);

    /// <summary>Waits a little for the work to end, and gives a piece of the answer if it has.</summary>
    Task<Reply> Collect(int parcel, int offset);

    [OneWay]
    Task Forget(int parcel);

    Task End();
}
