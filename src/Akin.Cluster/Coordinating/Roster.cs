using Microsoft.Extensions.Hosting;

namespace Akin.Cluster;

/// <summary>A connection to each worker that Redis lists and that this coordinator may use.</summary>
internal sealed class Roster(ClusterSettings settings) : IAsyncDisposable
{
    /// <summary>How often Redis is read.</summary>
    public static readonly TimeSpan Period = TimeSpan.FromSeconds(0.5);

    private readonly IHost _reader = ClusterHost.BuildReader(settings);
    private readonly CancellationTokenSource _disposed = new();
    private readonly HashSet<SiloAddress> _refused = [];
    private volatile Connection[] _connections = [];
    private Task _following = Task.CompletedTask;

    public IReadOnlyList<Connection> Connections => _connections;

    /// <summary>Reads the list, and from then on keeps it current. While Redis is away, the last list stands.</summary>
    /// <exception cref="ClusterException">There is no Redis, or all its workers are refused.</exception>
    public async Task OpenAsync(CancellationToken cancellation)
    {
        await Register.Of(_reader).OpenAsync(cancellation);
        await RefreshAsync(cancellation);
        _following = _connections is [] && _refused.Count > 0
            ? throw new ClusterException($"No worker at {settings.Address} can be used.")
            : FollowAsync(_disposed.Token);
    }

    public async ValueTask DisposeAsync()
    {
        await _disposed.CancelAsync();
        await _following.WaitAsync(Period).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        await Task.WhenAll([_reader.LeaveAsync(), .. _connections.Select(each => each.DisposeAsync().AsTask())]);
        _disposed.Dispose();
    }

    private async Task FollowAsync(CancellationToken disposed)
    {
        using var timer = new PeriodicTimer(Period);
        while (await timer.WaitForNextTickAsync(disposed))
        {
            await RefreshAsync(disposed).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    private async Task RefreshAsync(CancellationToken cancellation)
    {
        if (await Register.Of(_reader).ReadAsync(cancellation) is not { } members)
        {
            return;
        }

        foreach (Member member in members)
        {
            if (member.Objection(settings) is { } objection && _refused.Add(member.Silo))
            {
                settings.Note($"Refused: {objection}");
            }
        }

        Dictionary<SiloAddress, Connection> former = _connections.ToDictionary(connection => connection.Worker.Silo);
        Connection Keep(Member worker) =>
            former.Remove(worker.Silo, out Connection? kept) ? kept : new Connection(worker, settings);
        _connections = [.. members.Where(member => !_refused.Contains(member.Silo)).Select(Keep)];
        foreach (Connection gone in former.Values)
        {
            gone.DisposeAsync().AsTask().Ignore();
        }
    }
}
