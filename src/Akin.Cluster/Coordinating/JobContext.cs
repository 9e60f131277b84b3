using System.Threading.Channels;

namespace Akin.Cluster;

/// <summary>The state that the dispatchers of one job share.</summary>
internal sealed record JobContext(Guid Job, byte[] Setup, Channel<WorkBatch> Waiting, Action<string> Note);
