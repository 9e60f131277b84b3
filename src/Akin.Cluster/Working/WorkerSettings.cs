using System.Net;
using Akin.Jobs;

namespace Akin.Cluster;

/// <summary>What a worker can do, and where it listens.</summary>
/// <param name="Jobs">For each kind of job, the reader of its set-up.</param>
internal sealed record WorkerSettings(IReadOnlyDictionary<string, Func<BinaryReader, IJob>> Jobs)
{
    public string Name { get; init; } = $"{Environment.MachineName}/{Environment.ProcessId}";

    public int Threads { get; init; } = Environment.ProcessorCount;

    public IPAddress Listen { get; init; } = IPAddress.Loopback;

    /// <summary>For other workers; the next port is for coordinators. Two free ones if null.</summary>
    public int? Port { get; init; }
}
