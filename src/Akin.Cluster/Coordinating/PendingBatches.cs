namespace Akin.Cluster;

/// <summary>The batches that are packed and not yet unpacked. It bounds the coordinator's memory, however long the job.</summary>
internal sealed class PendingBatches
{
    // Twice what the workers hold, so that they go on while the oldest batch is awaited.
    private const int BatchesPerThread = 2 * BatchDispatcher.BatchesPerThread;

    private const long MostBytes = 2L << 30;

    private readonly Queue<WorkBatch> _batches = new();
    private long _bytes;

    public bool HasRoom(int threads) => _batches.Count < BatchesPerThread * Math.Max(1, threads) && _bytes < MostBytes;

    public WorkBatch Add(WorkBatch batch)
    {
        _batches.Enqueue(batch);
        _bytes += batch.MemoryBytes;
        return batch;
    }

    public WorkBatch? TakeOldest()
    {
        _bytes -= _batches.TryDequeue(out WorkBatch? oldest) ? oldest.MemoryBytes : 0;
        return oldest;
    }
}
