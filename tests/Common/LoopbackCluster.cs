using System.Net;
using System.Net.Sockets;

namespace Akin.Testing;

/// <summary>A Redis server of its own on loopback, and worker processes.</summary>
internal sealed class LoopbackCluster : IDisposable
{
    private readonly List<Child> _children = [];

    /// <param name="redisOptions">Further ones.</param>
    public LoopbackCluster(params string[] redisOptions)
    {
        Redis = Keep(new Child("redis-server", ["--bind", "127.0.0.1", "--port", $"{Port}", "--save", "", .. redisOptions]));
        while (Redis.Output.ReadLine() is { } line && !line.Contains("Ready to accept", StringComparison.Ordinal))
        {
        }
    }

    public Child Redis { get; }

    public int Port { get; } = FreePort();

    public string Address => $"127.0.0.1:{Port}";

    public static int FreePort()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        return ((IPEndPoint)listener.LocalEndpoint).Port;
    }

    /// <summary>Starts a command with <c>--cluster</c>.</summary>
    /// <remarks>On a busy machine a coordinator can take longer to connect than the default allows.</remarks>
    public Child Start(params string[] arguments) => arguments is ["worker", ..]
        ? Keep(Child.Akin([.. arguments, "--cluster", Address]))
        : StartWaiting(seconds: 120, arguments);

    /// <summary>Starts a coordinator that waits this long for its first worker.</summary>
    public Child StartWaiting(int seconds, params string[] arguments) =>
        Keep(Child.Akin([.. arguments, "--cluster", Address, "--connect-timeout", $"{seconds}"]));

    /// <summary>A worker with one thread, once it is ready.</summary>
    public Child AddWorker(params string[] options) => Start(["worker", "--threads", "1", .. options]).UntilItSays("is ready");

    public void Dispose() => _children.ForEach(child => child.Dispose());

    private Child Keep(Child child)
    {
        _children.Add(child);
        return child;
    }
}
