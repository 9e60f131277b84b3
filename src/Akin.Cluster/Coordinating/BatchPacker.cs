using Akin.Jobs;

namespace Akin.Cluster;

/// <summary>Turns a job's items into batches, and answers into results. It sizes each batch by the last answer.</summary>
internal sealed class BatchPacker<TItem, TResult> : IDisposable
{
    // Long enough to hide a round trip, and short enough that a lost batch is cheap and the load stays balanced.
    private static readonly TimeSpan BatchTime = TimeSpan.FromSeconds(0.5);

    private readonly Job<TItem, TResult> _job;
    private readonly IEnumerator<TItem> _unread;
    private int _lastNumber = IJobGrain.Setup;
    private int _itemsPerBatch = 1;
    private double _answerBytesPerItem;

    public BatchPacker(Job<TItem, TResult> job, IEnumerable<TItem> items)
    {
        (_job, _unread) = (job, items.GetEnumerator());
        HasMore = _unread.MoveNext();
    }

    public bool HasMore { get; private set; }

    public byte[] Setup()
    {
        using var writer = new BinaryWriter(new MemoryStream());
        try
        {
            writer.Write(_job.Kind);
            _job.WriteSetup(writer);
            return ((MemoryStream)writer.BaseStream).ToArray();
        }
        catch (IOException failure)
        {
            throw new ClusterException("The references or the model take over 2 GB, which is too much to send.", failure);
        }
    }

    public WorkBatch Pack()
    {
        using var bytes = new MemoryStream();
        using var writer = new BinaryWriter(bytes);
        var faults = new List<InputException?>();
        string first = _job.Name?.Invoke(_unread.Current) ?? "an item";
        for (; HasMore && faults.Count < _itemsPerBatch && bytes.Length < Chunks.Bytes; HasMore = _unread.MoveNext())
        {
            long before = bytes.Length;
            try
            {
                _job.Items.Write(writer, _unread.Current);
                faults.Add(null);
            }
            catch (InputException fault)
            {
                bytes.SetLength(before);
                faults.Add(fault);
            }
        }

        string name = faults.Count == 1 ? first : $"{first} and the {faults.Count - 1} after it";
        long memoryBytes = bytes.Length + (long)(faults.Count * _answerBytesPerItem);
        return new WorkBatch(++_lastNumber, name, bytes.ToArray(), faults, memoryBytes);
    }

    public IEnumerable<Attempt<TResult>> Unpack(WorkBatch batch, BatchResult answer)
    {
        _answerBytesPerItem = (double)answer.Bytes.Length / batch.Count;
        double fitting = Math.Min(batch.Count * (BatchTime / answer.Time), Chunks.Bytes / _answerBytesPerItem);
        _itemsPerBatch = (int)Math.Clamp(fitting, 1, 2 * batch.Count);

        using var reader = new BinaryReader(new MemoryStream(answer.Bytes));
        foreach (InputException? fault in batch.Faults)
        {
            yield return fault is null ? Attempt<TResult>.Read(reader, _job.Results) : new(default, fault);
        }
    }

    public void Dispose() => _unread.Dispose();
}
