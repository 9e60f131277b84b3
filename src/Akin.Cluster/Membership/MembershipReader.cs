using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Orleans.Clustering.Redis;
using StackExchange.Redis;

namespace Akin.Cluster;

/// <summary>Reads the membership table in Redis, which lists the workers.</summary>
internal sealed class MembershipReader(IMembershipTable table, ClusterSettings settings)
{
    private static readonly TimeSpan RedisTimeout = TimeSpan.FromSeconds(5);

    public static MembershipReader Of(IHost host) => host.Services.GetRequiredService<MembershipReader>();

    public static ConfigurationOptions Connection(ClusterSettings settings) => new()
    {
        EndPoints = { { settings.Redis.Host, settings.Redis.Port } },
        Password = settings.RedisPassword,
        ConnectRetry = 1,
        ConnectTimeout = (int)RedisTimeout.TotalMilliseconds,
    };

    /// <exception cref="ClusterException">Redis does not answer.</exception>
    public async Task OpenAsync(CancellationToken cancellation)
    {
        try
        {
            await table.InitializeMembershipTableAsync(tryInitTableVersion: true, cancellation)
                .WaitAsync(1.5 * RedisTimeout, cancellation);
        }
        catch (Exception failure) when (failure is RedisException or TimeoutException)
        {
            throw new ClusterException(
                failure.Message.Contains("auth", StringComparison.OrdinalIgnoreCase)
                    ? $"Redis at {settings.Address} needs its password in {ClusterSettings.PasswordVariable}."
                    : $"No Redis server answers at {settings.Address}. Start redis-server there, or correct --cluster.",
                failure);
        }
    }

    /// <summary>The active workers, among which are any that have died unnoticed. Null while Redis does not answer.</summary>
    public async Task<Member[]?> ReadAsync(CancellationToken cancellation)
    {
        try
        {
            IEnumerable<MembershipEntry> entries = (await table.ReadAllAsync(cancellation)).Members.Select(row => row.Item1);
            return [.. entries.Where(entry => entry.Status == SiloStatus.Active).Select(Member.Of)];
        }
        catch (RedisClusteringException)
        {
            // The table itself is gone, as after a restart.
            return [];
        }
        catch (Exception failure) when (failure is RedisException or TimeoutException)
        {
            return null;
        }
    }
}
