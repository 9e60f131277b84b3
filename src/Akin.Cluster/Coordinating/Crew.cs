using System.Diagnostics;
using System.Threading.Channels;

namespace Akin.Cluster;

/// <summary>The workers on one job, as they come and go. Each takes the oldest waiting parcel whenever it has room.</summary>
internal sealed class Crew : IDisposable
{
    // With no worker, the user is told after the first time, and the job fails after the second.
    private static readonly TimeSpan Quiet = TimeSpan.FromSeconds(5);
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(1);

    // One item may rightly take hours, so the user is only told what holds the others up.
    private static readonly TimeSpan Overdue = TimeSpan.FromMinutes(5);

    private readonly Roster _roster;
    private readonly ClusterSettings _settings;
    private readonly Assignment _assignment;
    private readonly Dictionary<Connection, Link> _links;

    public Crew(Roster roster, ClusterSettings settings, byte[] setup)
    {
        var oldestFirst = Comparer<Parcel>.Create((a, b) => a.Number - b.Number);
        Channel<Parcel> waiting = Channel.CreateUnboundedPrioritized<Parcel>(new() { Comparer = oldestFirst });
        (_roster, _settings, _assignment) = (roster, settings, new Assignment(Guid.NewGuid(), setup, waiting, settings.Note));
        _links = roster.Connections.ToDictionary(connection => connection, connection => new Link(connection, _assignment));
    }

    public int Threads => _roster.Connections.Sum(connection => connection.Worker.Told.Threads);

    public void Offer(Parcel parcel) => _assignment.Waiting.Writer.TryWrite(parcel);

    /// <exception cref="ClusterException">No worker can do the parcel, or there has long been none.</exception>
    public (Answer Answer, Member Worker) Await(Parcel parcel, CancellationToken cancellation)
    {
        (Stopwatch waited, Stopwatch unanswered) = (Stopwatch.StartNew(), Stopwatch.StartNew());
        string? lastNote = null;
        for (Muster(); Task.WaitAny([parcel.Outcome.Task], (int)Roster.Period.TotalMilliseconds, cancellation) < 0; Muster())
        {
            if (_links.Values.Any(link => link.IsAnswering))
            {
                unanswered.Restart();
            }

            if (Concern(parcel, waited.Elapsed, unanswered.Elapsed) is { } note && note != lastNote)
            {
                _settings.Note(lastNote = note);
            }
        }

        return parcel.Outcome.Task.GetAwaiter().GetResult();
    }

    public void Dispose() => Task.WaitAll(_links.Values.Select(link => link.EndAsync()));

    private string? Concern(Parcel parcel, TimeSpan waited, TimeSpan unanswered)
    {
        if (_links.Count > 0 && _links.Values.All(link => link.HasGivenUp))
        {
            throw new ClusterException($"No worker can do {parcel.Name}.");
        }

        if (unanswered > Patience)
        {
            throw new ClusterException($"No worker has answered for {Patience.TotalSeconds} s. Next was {parcel.Name}.");
        }

        return unanswered > Quiet ? $"No worker answers. Waiting up to {Patience.TotalSeconds} s for one."
            : waited > Overdue ? $"Still waiting for {parcel.Name}."
            : null;
    }

    private void Muster()
    {
        IReadOnlyList<Connection> listed = _roster.Connections;
        foreach (Connection joined in listed.Where(connection => !_links.ContainsKey(connection)))
        {
            _links[joined] = new Link(joined, _assignment);
            _settings.Note($"Worker {joined.Worker.Name} has joined.");
        }

        foreach (Connection gone in _links.Keys.Except(listed).ToArray())
        {
            _links[gone].Dispose();
            _links.Remove(gone);
            _settings.Note($"Worker {gone.Worker.Name} is gone.");
        }
    }
}
