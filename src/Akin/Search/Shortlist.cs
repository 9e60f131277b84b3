namespace Akin;

/// <summary>The nearest references seen so far. Ties go to the lower index, whatever the order of the offers.</summary>
internal sealed class Shortlist
{
    private static readonly Comparer<Neighbour> WorstFirst =
        Comparer<Neighbour>.Create((a, b) => (b.Distance, b.Index).CompareTo((a.Distance, a.Index)));

    private readonly PriorityQueue<Neighbour, Neighbour> _kept = new(WorstFirst);
    private readonly int _count;
    private Neighbour _limit;

    public Shortlist(int count, double cutoff)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(count);
        Require.Cutoff(cutoff);
        _count = count;
        _limit = new Neighbour(int.MaxValue, cutoff);
    }

    /// <summary>No reference farther than this can enter.</summary>
    public double Cutoff => _limit.Distance;

    public bool IsFull => _kept.Count == _count;

    public bool Admits(int index, double distance) =>
        distance < _limit.Distance || (distance == _limit.Distance && index < _limit.Index);

    public void Offer(int index, double distance)
    {
        if (!Admits(index, distance))
        {
            return;
        }

        var neighbour = new Neighbour(index, distance);
        if (IsFull)
        {
            _kept.DequeueEnqueue(neighbour, neighbour);
        }
        else
        {
            _kept.Enqueue(neighbour, neighbour);
        }

        if (IsFull)
        {
            _limit = _kept.Peek();
        }
    }

    /// <summary>Empties the list into an array, nearest first.</summary>
    public Neighbour[] Drain()
    {
        var nearest = new Neighbour[_kept.Count];
        for (int i = nearest.Length - 1; i >= 0; i--)
        {
            nearest[i] = _kept.Dequeue();
        }

        return nearest;
    }
}
