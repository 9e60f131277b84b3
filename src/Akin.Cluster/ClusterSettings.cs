using System.Net;
using System.Reflection;

namespace Akin.Cluster;

/// <summary>What a worker and a coordinator need alike to take part in a cluster.</summary>
/// <param name="Redis">The server that lists the workers. No work passes through it.</param>
internal sealed record ClusterSettings(DnsEndPoint Redis)
{
    /// <summary>Not a flag, which every user of the machine could read.</summary>
    public const string PasswordVariable = "AKIN_REDIS_PASSWORD";

    /// <summary>Long enough for a worker that was started just now, and short enough to wait for an error message.</summary>
    public const int DefaultConnectSeconds = 10;

    /// <summary>How long a coordinator waits for its first worker.</summary>
    public TimeSpan ConnectTimeout { get; init; } = TimeSpan.FromSeconds(DefaultConnectSeconds);

    public string? RedisPassword { get; init; } = Environment.GetEnvironmentVariable(PasswordVariable);

    /// <summary>Null for a cluster that stays on loopback.</summary>
    public Credentials? Credentials { get; init; }

    /// <summary>With the commit, since the bytes of a job may change with any.</summary>
    public string Version { get; init; } =
        typeof(ClusterSettings).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!.InformationalVersion;

    /// <summary>Told of workers that come and go. Any thread may call it.</summary>
    public Action<string> Note { get; init; } = _ => { };

    public string Address => Redis.Host.Contains(':') ? $"[{Redis.Host}]:{Redis.Port}" : $"{Redis.Host}:{Redis.Port}";
}
