using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Orleans.Configuration;

namespace Akin.Cluster;

/// <summary>The host of a silo or a client. It reads no settings file, logs nothing and leaves signals to its caller.</summary>
internal static class ClusterHost
{
    public static IHost Build(ClusterSettings settings, Action<HostApplicationBuilder> configure)
    {
        HostApplicationBuilder builder = Host.CreateEmptyApplicationBuilder(new() { ContentRootPath = AppContext.BaseDirectory });
        builder.Services
            .AddSingleton<IHostLifetime, NoLifetime>()
            .AddSingleton(settings)
            .AddSingleton<MembershipReader>()
            .Configure<ClusterOptions>(cluster => cluster.ClusterId = cluster.ServiceId = "akin");
        configure(builder);
        return builder.Build();
    }

    /// <summary>A host that is never started, and only reads the list of workers.</summary>
    public static IHost BuildReader(ClusterSettings settings) => Build(settings, builder => builder.UseOrleansClient(
        client => client.UseRedisClustering(redis => redis.ConfigurationOptions = MembershipReader.Connection(settings))));

    /// <summary>Shuts down gracefully, within a time limit. The other members tolerate an abrupt exit.</summary>
    public static async Task LeaveAsync(this IHost host)
    {
        using var timeout = new CancellationTokenSource(TimeSpan.FromSeconds(1.5));
        Task leaving = Task.Run(async () =>
        {
            using (host)
            {
                await host.StopAsync();
            }
        });
        await leaving.WaitAsync(timeout.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    private sealed class NoLifetime : IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}
