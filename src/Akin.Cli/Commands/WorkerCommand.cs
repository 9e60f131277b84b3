using System.CommandLine;
using System.Net;
using Akin.Classification;
using Akin.Cluster;
using Akin.Jobs;
using Akin.Spotting;

namespace Akin.Cli;

internal sealed class WorkerCommand : AkinCommand
{
    private readonly Option<IPAddress> _listen =
        Flags.Listen("The address at which the others reach this machine. Beyond loopback it needs the certificates.");

    private readonly Option<int> _port =
        Flags.Count("--port", "Listen on this port and the next. Two free ones by default.", most: IPEndPoint.MaxPort - 1);

    private readonly Option<int> _threads = Flags.Threads();
    private readonly ClusterFlags _cluster;

    public WorkerCommand()
        : base(
            "worker",
            "Work for the index, matrix, train and evaluate commands that name the same --cluster.",
            "akin worker --cluster localhost:6379")
    {
        _cluster = new ClusterFlags(this, isWorker: true);
        Add(_listen);
        Add(_port);
        Add(_threads);
    }

    private static Dictionary<string, Func<BinaryReader, IJob>> Jobs => new(MethodJobs.Readers)
    {
        [PageJob.Kind] = PageJob.Read,
        [PageReencoder.Kind] = PageReencoder.Read,
        [RowJob.Kind] = RowJob.Read,
    };

    protected override void Run(Invocation call)
    {
        (ClusterSettings cluster, IPAddress listen) = (_cluster.Read(call)!, call.Get(_listen));
        if (listen.Equals(IPAddress.Any) || listen.Equals(IPAddress.IPv6Any))
        {
            throw new UsageException($"--listen takes the one address at which the others reach this machine, not {listen}.");
        }

        if (cluster.Credentials is null && !IPAddress.IsLoopback(listen))
        {
            throw new UsageException($"A worker on {listen} needs mutual TLS. Give --certificate and --authority.");
        }

        var settings = new WorkerSettings(Jobs)
        {
            Listen = listen,
            Port = call.Has(_port) ? call.Get(_port) : null,
            Threads = call.Threads(_threads),
        };
        WorkAsync(call, cluster, settings).GetAwaiter().GetResult();
    }

    private static async Task WorkAsync(Invocation call, ClusterSettings cluster, WorkerSettings settings)
    {
        await using Worker worker = await Worker.StartAsync(cluster, settings, call.Cancellation);
        call.Summarise(
            new { settings.Name, Address = worker.Address.ToString(), settings.Threads, cluster.Version },
            $"Worker {settings.Name} ({worker.Address}) is ready. Threads: {settings.Threads}. Press Ctrl+C to stop.");
        call.Terminal.Flush();
        await worker.RunAsync(call.Cancellation);
    }
}
