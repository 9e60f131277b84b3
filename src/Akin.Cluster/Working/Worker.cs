using System.Net;
using System.Net.Sockets;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Orleans.Configuration;
using Orleans.Runtime.Hosting;

namespace Akin.Cluster;

/// <summary>An Orleans silo that does jobs for coordinators.</summary>
internal sealed class Worker : IAsyncDisposable
{
    // A dead worker is declared dead after three probes. Shorter ones would mistake a long garbage collection for death.
    private static readonly TimeSpan ProbeTime = TimeSpan.FromSeconds(3);

    // A worker that has not written to Redis for three such periods no longer keeps others from joining.
    private static readonly TimeSpan HeartbeatPeriod = TimeSpan.FromSeconds(4);

    // Long enough to declare dead workers that died when nobody was left to notice.
    private static readonly TimeSpan JoinTimeout = TimeSpan.FromMinutes(1);

    private readonly FatalErrors _fatalErrors = new();
    private readonly IHost _host;

    private Worker(ClusterSettings cluster, WorkerSettings settings)
    {
        (int port, int gatewayPort) = TakePorts(settings);
        Address = new IPEndPoint(settings.Listen, port);
        var info = new Member.WorkerInfo(settings.Name, cluster.Version, settings.Threads, cluster.Credentials is not null);
        _host = ClusterHost.Build(cluster, builder => builder.UseOrleans(silo =>
        {
            silo.UseRedisClustering(redis => redis.ConfigurationOptions = MembershipReader.Connection(cluster))
                .ConfigureEndpoints(settings.Listen, port, gatewayPort)
                .Configure<SiloOptions>(options => options.SiloName = info.SiloName())
                .Configure<ClusterMembershipOptions>(DetectFailuresQuickly)
                .AddGrainDirectory(NoDirectory.Name, (_, _) => new NoDirectory())
                .AddPlacementDirector<NamedSilo, NamedSilo.Director>();
            silo.Services.AddSingleton(settings).AddSingleton<JobHost>().AddSingleton<IFatalErrorHandler>(_fatalErrors);
            if (cluster.Credentials is { } credentials)
            {
                silo.UseTls(credentials.Configure);
            }
        }));
    }

    public IPEndPoint Address { get; }

    /// <exception cref="ClusterException">The worker cannot join.</exception>
    public static async Task<Worker> StartAsync(ClusterSettings cluster, WorkerSettings settings, CancellationToken cancellation)
    {
        var worker = new Worker(cluster, settings);
        try
        {
            await worker.JoinAsync(cluster, cancellation);
            return worker;
        }
        catch
        {
            await worker.DisposeAsync();
            throw;
        }
    }

    /// <summary>Ends only by an exception.</summary>
    /// <exception cref="ClusterException">The worker is no longer in the cluster, and a silo cannot rejoin.</exception>
    public async Task RunAsync(CancellationToken cancellation)
    {
        SiloAddress own = _host.Services.GetRequiredService<ILocalSiloDetails>().SiloAddress;
        Member[]? members;
        do
        {
            await Task.Delay(HeartbeatPeriod, cancellation);
            members = await MembershipReader.Of(_host).ReadAsync(cancellation);
        }
        while (!_fatalErrors.HasHappened && (members is null || members.Any(member => member.Silo.Equals(own))));

        throw new ClusterException(
            "This worker is no longer listed: Redis was restarted, or the others took it for dead. Start it again.");
    }

    public async ValueTask DisposeAsync() => await _host.LeaveAsync();

    private static void DetectFailuresQuickly(ClusterMembershipOptions membership)
    {
        membership.ProbeTimeout = ProbeTime;
        membership.IAmAliveTablePublishTimeout = membership.TableRefreshTimeout = HeartbeatPeriod;
        membership.MaxJoinAttemptTime = JoinTimeout;
    }

    /// <summary>Binds both ports for a moment, which finds free ones and gives a plain message for taken ones.</summary>
    private static (int Silo, int Gateway) TakePorts(WorkerSettings settings)
    {
        using TcpListener silo = new(settings.Listen, settings.Port ?? 0), gateway = new(settings.Listen, settings.Port + 1 ?? 0);
        try
        {
            silo.Start();
            gateway.Start();
            return (((IPEndPoint)silo.LocalEndpoint).Port, ((IPEndPoint)gateway.LocalEndpoint).Port);
        }
        catch (SocketException failure)
        {
            string ports = settings.Port is int port ? $", ports {port} and {port + 1}" : "";
            throw new ClusterException($"Cannot listen on {settings.Listen}{ports}: {failure.Message}.", failure);
        }
    }

    private async Task JoinAsync(ClusterSettings cluster, CancellationToken cancellation)
    {
        var membership = MembershipReader.Of(_host);
        await membership.OpenAsync(cancellation);
        Member[] members = await membership.ReadAsync(cancellation) ?? [];
        IEnumerable<Member> alive = members.Where(member => DateTime.UtcNow - member.LastSeen < 3 * HeartbeatPeriod);
        if (alive.Select(member => member.Incompatibility(cluster)).OfType<string>().FirstOrDefault() is { } reason)
        {
            throw new ClusterException($"Cannot join the cluster at {cluster.Address}. {reason}");
        }

        try
        {
            await _host.StartAsync(cancellation).WaitAsync(cancellation);
        }
        catch (Exception failure) when (!cancellation.IsCancellationRequested)
        {
            throw new ClusterException(
                $"Cannot join the cluster at {cluster.Address}. Its workers must reach each other, with certificates of one " +
                $"authority. {failure.GetBaseException().Message}",
                failure);
        }
    }

    /// <summary>Orleans' own handler would print a stack trace and abort the process.</summary>
    private sealed class FatalErrors : IFatalErrorHandler
    {
        public bool HasHappened { get; private set; }

        public bool IsUnexpected(Exception exception) => true;

        public void OnFatalException(object? sender = null, string? context = null, Exception? exception = null) =>
            HasHappened = true;
    }
}
