using System.CommandLine;
using System.Net;
using Akin.Cluster;

namespace Akin.Cli;

/// <summary>The options of every command that takes part in a cluster.</summary>
internal sealed class ClusterFlags
{
    private readonly Option<string?> _cluster = new("--cluster") { HelpName = "HOST:PORT" };
    private readonly Option<string?> _certificate = new("--certificate")
    {
        Description = "For a cluster beyond loopback: this machine's certificate with its private key.",
        HelpName = "FILE.pem",
    };

    private readonly Option<string?> _authority = new("--authority")
    {
        Description = "The certificate that signed those of all machines in the cluster.",
        HelpName = "FILE.pem",
    };

    private readonly Option<int> _connectTimeout = Flags.Count(
        "--connect-timeout", "With --cluster, the seconds to wait for the first worker.", ClusterSettings.DefaultConnectSeconds);

    public ClusterFlags(Command command, bool isWorker = false)
    {
        _cluster.Required = isWorker;
        _cluster.Description = isWorker
            ? $"The Redis server that lists the workers. Its password, if it has one, goes in {ClusterSettings.PasswordVariable}."
            : "Spread the work over the workers that this Redis server lists. Each has its own --threads: see `akin worker`.";
        command.Add(_cluster);
        command.Add(_certificate);
        command.Add(_authority);
        if (!isWorker)
        {
            command.Add(_connectTimeout);
        }
    }

    public bool IsGiven(Invocation call) => call.Has(_cluster);

    /// <summary>Null without <c>--cluster</c>.</summary>
    public ClusterSettings? Read(Invocation call) => (call.Get(_cluster), call.Get(_certificate), call.Get(_authority)) switch
    {
        (null, null, null) => null,
        (null, _, _) => throw new UsageException("--certificate and --authority need --cluster."),
        (string redis, null, null) => new(Parse(redis)) { Note = call.Terminal.Note },
        (string redis, string certificate, string authority) =>
            new(Parse(redis)) { Note = call.Terminal.Note, Credentials = Credentials.Read(certificate, authority) },
        _ => throw new UsageException("--certificate and --authority need each other."),
    };

    /// <summary>Does the work here, or on the cluster if there is one.</summary>
    public T Run<T>(Invocation call, WorkOptions local, Func<WorkOptions, T> work)
    {
        if (Read(call) is not { } settings)
        {
            return work(local);
        }

        var timeout = TimeSpan.FromSeconds(call.Get(_connectTimeout));
        using var cluster = ClusterRunner.Connect(settings with { ConnectTimeout = timeout }, call.Cancellation);
        T result = work(local with { Runner = cluster });
        foreach ((string worker, long items) in cluster.ItemsDone.OrderBy(each => each.Key, StringComparer.Ordinal))
        {
            call.Terminal.Note($"Items done by worker {worker}: {items:N0}.");
        }

        return result;
    }

    private static DnsEndPoint Parse(string address) =>
        Uri.TryCreate($"tcp://{address}", UriKind.Absolute, out Uri? parsed)
            && parsed is { Port: > 0, UserInfo: "", PathAndQuery: "/", Fragment: "" }
            ? new DnsEndPoint(parsed.IdnHost, parsed.Port)
            : throw new UsageException($"--cluster takes a host and a port, such as localhost:6379, not '{address}'.");
}
