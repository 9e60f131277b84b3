using Microsoft.Extensions.Hosting;

namespace Akin.Cluster;

/// <summary>A connection to each worker that Redis lists and that this coordinator may use.</summary>
internal sealed class WorkerConnections(ClusterSettings settings) : IAsyncDisposable
{
    /// <summary>How often Redis is read.</summary>
    public static readonly TimeSpan RefreshPeriod = TimeSpan.FromSeconds(0.5);

    private readonly IHost _reader = ClusterHost.BuildReader(settings);
    private readonly CancellationTokenSource _disposed = new();
    private readonly HashSet<SiloAddress> _refused = [];
    private volatile Connection[] _connections = [];
    private Task _refreshing = Task.CompletedTask;

    public IReadOnlyList<Connection> Connections => _connections;

    /// <summary>Reads the list, and from then on keeps it current. While Redis is unreachable, the last list is kept.</summary>
    /// <exception cref="ClusterException">There is no Redis, or all its workers are refused.</exception>
    public async Task OpenAsync(CancellationToken cancellation)
    {
        await MembershipReader.Of(_reader).OpenAsync(cancellation);
        await RefreshAsync(cancellation);
        _refreshing = _connections is [] && _refused.Count > 0
            ? throw new ClusterException($"No worker at {settings.Address} can be used.")
            : KeepRefreshingAsync(_disposed.Token);
    }

    public async ValueTask DisposeAsync()
    {
        await _disposed.CancelAsync();
        await _refreshing.WaitAsync(RefreshPeriod).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        await Task.WhenAll([_reader.LeaveAsync(), .. _connections.Select(each => each.DisposeAsync().AsTask())]);
        _disposed.Dispose();
    }

    private async Task KeepRefreshingAsync(CancellationToken disposed)
    {
        using var timer = new PeriodicTimer(RefreshPeriod);
        while (await timer.WaitForNextTickAsync(disposed))
        {
            await RefreshAsync(disposed).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    private async Task RefreshAsync(CancellationToken cancellation)
    {
        if (await MembershipReader.Of(_reader).ReadAsync(cancellation) is not { } members)
        {
            return;
        }

        foreach (Member member in members)
        {
            if (member.Incompatibility(settings) is { } reason && _refused.Add(member.Silo))
            {
                settings.Note($"Refused: {reason}");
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
