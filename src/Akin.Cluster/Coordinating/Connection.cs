using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Orleans.Configuration;

namespace Akin.Cluster;

/// <summary>
/// An Orleans client whose only gateway is one worker. With one client for all, calls would pass through any worker: each
/// byte would travel twice, and a worker that hangs would stall the others.
/// </summary>
internal sealed class Connection : IAsyncDisposable
{
    private readonly CancellationTokenSource _closed = new();
    private readonly IHost _host;

    public Connection(Member worker, ClusterSettings settings)
    {
        Worker = worker;
        _host = ClusterHost.Build(settings, builder => builder.UseOrleansClient(client =>
        {
            client.UseStaticClustering(gateways => gateways.Gateways.Add(worker.Gateway))
                .Configure<GatewayOptions>(gateways => gateways.GatewayListRefreshPeriod = WorkerConnections.RefreshPeriod)
                .UseConnectionRetryFilter(async (_, cancellation) =>
                {
                    await Task.Delay(WorkerConnections.RefreshPeriod, cancellation);
                    return true;
                });
            if (settings.Credentials is { } credentials)
            {
                client.UseTls(credentials.Configure);
            }
        }));
        CancellationToken closed = _closed.Token;
        Opened = Task.Run(() => _host.StartAsync(closed), closed);
    }

    public Member Worker { get; }

    /// <summary>It goes on trying until it is closed.</summary>
    public Task Opened { get; }

    public async Task<IJobGrain> GrainAsync(Guid job)
    {
        await Opened;
        return _host.Services.GetRequiredService<IGrainFactory>().GetGrain<IJobGrain>(NamedSilo.Key(Worker.Silo, job));
    }

    public async ValueTask DisposeAsync()
    {
        await _closed.CancelAsync();
        await _host.LeaveAsync();
        _closed.Dispose();
    }
}
