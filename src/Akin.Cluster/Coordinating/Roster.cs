using Orleans.Messaging;

namespace Akin.Cluster;

/// <summary>The workers that a coordinator may use. It connects to no other.</summary>
internal sealed class Roster(Register register, ClusterSettings settings) : IGatewayListProvider
{
    /// <summary>How often Redis is read.</summary>
    public static readonly TimeSpan Period = TimeSpan.FromSeconds(0.5);

    private readonly HashSet<SiloAddress> _refused = [];
    private volatile Member[] _workers = [];

    public IReadOnlyList<Member> Workers => _workers;

    public bool HasRefused => _refused.Count > 0;

    public TimeSpan MaxStaleness => Period;

    public bool IsUpdatable => true;

    public Task InitializeGatewayListProvider() => Task.CompletedTask;

    public Task<IList<Uri>> GetGateways() => Task.FromResult<IList<Uri>>([.. _workers.Select(worker => worker.Gateway)]);

    /// <summary>Keeps the list current until cancelled. While Redis is away, the last list stands.</summary>
    public async Task FollowAsync(CancellationToken cancellation)
    {
        using var timer = new PeriodicTimer(Period);
        while (await timer.WaitForNextTickAsync(cancellation))
        {
            await RefreshAsync(cancellation);
        }
    }

    public async Task RefreshAsync(CancellationToken cancellation)
    {
        if (await register.ReadAsync(cancellation) is not { } members)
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

        _workers = [.. members.Where(member => !_refused.Contains(member.Silo))];
    }
}
