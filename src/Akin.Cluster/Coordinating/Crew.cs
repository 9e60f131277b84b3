using System.Diagnostics;
using System.Threading.Channels;

namespace Akin.Cluster;

/// <summary>The workers on one job, as they come and go. Each takes the oldest waiting parcel whenever it has room.</summary>
internal sealed class Crew(IGrainFactory grains, Roster roster, ClusterSettings settings, byte[] setup) : IDisposable
{
    // With no worker, the user is told after the first time, and the job fails after the second.
    private static readonly TimeSpan Quiet = TimeSpan.FromSeconds(5);
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(1);

    private readonly Guid _job = Guid.NewGuid();
    private readonly Dictionary<SiloAddress, Link> _links = [];
    private readonly Channel<Parcel> _waiting = Channel.CreateUnboundedPrioritized(
        new UnboundedPrioritizedChannelOptions<Parcel> { Comparer = Comparer<Parcel>.Create((a, b) => a.Number - b.Number) });

    private bool _hasBegun;

    public int Threads => roster.Workers.Sum(worker => worker.Told.Threads);

    public void Offer(Parcel parcel) => _waiting.Writer.TryWrite(parcel);

    /// <exception cref="ClusterException">The work failed, or there has long been no worker.</exception>
    public (Answer Answer, Member Worker) Await(Parcel parcel, CancellationToken cancellation)
    {
        var unanswered = Stopwatch.StartNew();
        bool isNoted = false;
        for (Muster(); Task.WaitAny([parcel.Outcome.Task], (int)Roster.Period.TotalMilliseconds, cancellation) < 0; Muster())
        {
            if (_links.Values.Any(link => link.IsAnswering))
            {
                unanswered.Restart();
                isNoted = false;
            }
            else if (unanswered.Elapsed > Patience)
            {
                throw new ClusterException($"No worker at {settings.Address} has answered for {Patience.TotalSeconds} s.");
            }
            else if (unanswered.Elapsed > Quiet && !isNoted)
            {
                settings.Note($"No worker answers. Waiting up to {Patience.TotalSeconds} s for one.");
                isNoted = true;
            }
        }

        return parcel.Outcome.Task.GetAwaiter().GetResult();
    }

    public void Dispose() => Task.WaitAll(_links.Values.Select(link => link.EndAsync()));

    private void Muster()
    {
        IReadOnlyList<Member> workers = roster.Workers;
        foreach (Member worker in workers.Where(worker => !_links.ContainsKey(worker.Silo)))
        {
            _links[worker.Silo] = new Link(worker, grains.GetGrain<IJobGrain>(NamedSilo.Key(worker.Silo, _job)), setup, _waiting);
            if (_hasBegun)
            {
                settings.Note($"Worker {worker.Name} has joined.");
            }
        }

        foreach (SiloAddress gone in _links.Keys.Except(workers.Select(worker => worker.Silo)).ToArray())
        {
            _links.Remove(gone, out Link? link);
            link!.Dispose();
            settings.Note($"Worker {link.Worker.Name} is gone. Its work goes to the others.");
        }

        _hasBegun = true;
    }
}
