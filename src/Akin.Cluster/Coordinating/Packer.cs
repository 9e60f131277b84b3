using Akin.Jobs;

namespace Akin.Cluster;

/// <summary>Turns a job's items into parcels, and answers into results. It sizes each parcel by the last answer.</summary>
internal sealed class Packer<TItem, TResult> : IDisposable
{
    // Long beside a round trip, and short enough that little is lost with a worker and none idles long at the end.
    private static readonly TimeSpan ParcelTime = TimeSpan.FromSeconds(0.5);

    private readonly Job<TItem, TResult> _job;
    private readonly IEnumerator<TItem> _unread;
    private int _lastNumber = IJobGrain.Setup;
    private int _itemsPerParcel = 1;
    private double _answerBytesPerItem;

    public Packer(Job<TItem, TResult> job, IEnumerable<TItem> items)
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

    public Parcel Pack()
    {
        using var bytes = new MemoryStream();
        using var writer = new BinaryWriter(bytes);
        var faults = new List<InputException?>();
        string first = _job.Name(_unread.Current);
        for (; HasMore && faults.Count < _itemsPerParcel && bytes.Length < Pieces.Bytes; HasMore = _unread.MoveNext())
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
        long weight = bytes.Length + (long)(faults.Count * _answerBytesPerItem);
        return new Parcel(++_lastNumber, name, bytes.ToArray(), faults, weight);
    }

    public IEnumerable<Attempt<TResult>> Unpack(Parcel parcel, Answer answer)
    {
        _answerBytesPerItem = (double)answer.Bytes.Length / parcel.Count;
        double fitting = Math.Min(parcel.Count * (ParcelTime / answer.Time), Pieces.Bytes / _answerBytesPerItem);
        _itemsPerParcel = (int)Math.Clamp(fitting, 1, 2 * parcel.Count);

        using var reader = new BinaryReader(new MemoryStream(answer.Bytes));
        foreach (InputException? fault in parcel.Faults)
        {
            yield return fault is null ? Attempt<TResult>.Read(reader, _job.Results) : new(default, fault);
        }
    }

    public void Dispose() => _unread.Dispose();
}
