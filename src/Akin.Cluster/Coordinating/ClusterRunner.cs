using System.Collections.Concurrent;
using Akin.Imaging;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Orleans.Configuration;
using Orleans.Messaging;

namespace Akin.Cluster;

/// <summary>Runs jobs on a cluster, as their coordinator: this process reads all input and keeps all results.</summary>
internal sealed class ClusterRunner : IRunner, IDisposable
{
    // Time enough for a worker that was started just now, and short enough to wait for a message.
    private static readonly TimeSpan LongestConnect = TimeSpan.FromSeconds(10);

    private readonly ConcurrentDictionary<string, long> _itemsDone = new();
    private readonly CancellationTokenSource _disposed = new();
    private readonly ClusterSettings _settings;
    private readonly IHost _host;
    private readonly Roster _roster;

    private ClusterRunner(ClusterSettings settings)
    {
        _settings = settings;
        _host = ClusterHost.Build(settings, builder => builder.UseOrleansClient(client =>
        {
            client.UseRedisClustering(redis => redis.ConfigurationOptions = Register.Connection(settings))
                .Configure<GatewayOptions>(gateways => gateways.GatewayListRefreshPeriod = Roster.Period)
                .UseConnectionRetryFilter(async (_, cancellation) =>
                {
                    await Task.Delay(Roster.Period, cancellation);
                    return true;
                });
            client.Services.AddSingleton<Roster>().AddSingleton<IGatewayListProvider>(all => all.GetRequiredService<Roster>());
            if (settings.Credentials is { } credentials)
            {
                client.UseTls(credentials.Configure);
            }
        }));
        _roster = _host.Services.GetRequiredService<Roster>();
    }

    /// <summary>For each worker that did any, by its name.</summary>
    public IReadOnlyDictionary<string, long> ItemsDone => _itemsDone;

    /// <exception cref="ClusterException">There is no Redis, or no worker that can be used.</exception>
    public static ClusterRunner Connect(ClusterSettings settings, CancellationToken cancellation)
    {
        var runner = new ClusterRunner(settings);
        try
        {
            Task.Run(() => runner.ConnectAsync(cancellation), cancellation).GetAwaiter().GetResult();
            return runner;
        }
        catch
        {
            runner.Dispose();
            throw;
        }
    }

    public IEnumerable<Attempt<TResult>> Run<TItem, TResult>(
        Job<TItem, TResult> job, IEnumerable<TItem> items, BatchOptions options)
    {
        using var packer = new Packer<TItem, TResult>(job, items);
        if (!packer.HasMore)
        {
            yield break;
        }

        using var crew = new Crew(_host.Services.GetRequiredService<IGrainFactory>(), _roster, _settings, packer.Setup());
        var window = new Window();
        int done = 0;
        while (true)
        {
            while (window.HasRoom(crew.Threads) && packer.HasMore)
            {
                crew.Offer(window.Add(packer.Pack()));
            }

            if (window.TakeOldest() is not { } oldest)
            {
                yield break;
            }

            (Answer answer, Member worker) = crew.Await(oldest, options.CancellationToken);
            _itemsDone.AddOrUpdate(worker.Name, oldest.Count, (_, count) => count + oldest.Count);
            foreach (Attempt<TResult> attempt in packer.Unpack(oldest, answer))
            {
                options.CancellationToken.ThrowIfCancellationRequested();
                options.Progress?.Report(++done);
                yield return attempt;
            }
        }
    }

    public void Dispose()
    {
        _disposed.Cancel();
        _host.LeaveAsync().GetAwaiter().GetResult();
        _disposed.Dispose();
    }

    private async Task ConnectAsync(CancellationToken cancellation)
    {
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        deadline.CancelAfter(LongestConnect);
        await Register.Of(_host).OpenAsync(cancellation);
        await _roster.RefreshAsync(cancellation);
        if (_roster is { Workers: [], HasRefused: true })
        {
            throw new ClusterException($"No worker at {_settings.Address} can be used.");
        }

        _ = _roster.FollowAsync(_disposed.Token);
        try
        {
            await _host.StartAsync(deadline.Token).WaitAsync(deadline.Token);
        }
        catch (Exception failure) when (!cancellation.IsCancellationRequested)
        {
            string names = string.Join(", ", _roster.Workers.Select(worker => worker.Name));
            throw new ClusterException(
                names.Length == 0
                    ? $"No worker has joined {_settings.Address}. Start one with `akin worker --cluster {_settings.Address}`."
                    : $"No worker answers. Redis lists {names}: stopped, out of reach, or of another authority.",
                failure);
        }
    }
}
