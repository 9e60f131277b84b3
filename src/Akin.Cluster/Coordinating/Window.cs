namespace Akin.Cluster;

/// <summary>The parcels that are packed and not yet unpacked. It bounds the coordinator's memory, however long the job.</summary>
internal sealed class Window
{
    // Twice what the workers hold, so that they go on while the oldest parcel is awaited.
    private const int ParcelsPerThread = 2 * Link.ParcelsPerThread;

    private const long MostBytes = 2L << 30;

    private readonly Queue<Parcel> _parcels = new();
    private long _bytes;

    public bool HasRoom(int threads) => _parcels.Count < ParcelsPerThread * Math.Max(1, threads) && _bytes < MostBytes;

    public Parcel Add(Parcel parcel)
    {
        _parcels.Enqueue(parcel);
        _bytes += parcel.Weight;
        return parcel;
    }

    public Parcel? TakeOldest()
    {
        _bytes -= _parcels.TryDequeue(out Parcel? oldest) ? oldest.Weight : 0;
        return oldest;
    }
}
