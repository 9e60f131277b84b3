namespace Akin.Cluster;

/// <summary>Consecutive items, which one thread of a worker does in one go.</summary>
/// <param name="number">From 1, in the order of the items.</param>
/// <param name="name">What messages call its items.</param>
/// <param name="bytes">The items that could be read.</param>
/// <param name="faults">For each item, why it could not be read, or null.</param>
/// <param name="memoryBytes">The memory that it and its answer are expected to take, in bytes.</param>
internal sealed class WorkBatch(int number, string name, byte[] bytes, IReadOnlyList<InputException?> faults, long memoryBytes)
{
    public int Number => number;

    public string Name => name;

    public byte[] Bytes => bytes;

    public IReadOnlyList<InputException?> Faults => faults;

    public int Count => faults.Count;

    public long MemoryBytes => memoryBytes;

    /// <summary>How often it was sent without a result coming back.</summary>
    public int Failures { get; set; }

    /// <summary>Set once, which is what keeps an item from counting twice.</summary>
    public TaskCompletionSource<(BatchResult BatchResult, Member Worker)> Outcome { get; } =
        new(TaskCreationOptions.RunContinuationsAsynchronously);
}
