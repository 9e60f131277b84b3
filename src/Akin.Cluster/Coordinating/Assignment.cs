using System.Threading.Channels;

namespace Akin.Cluster;

/// <summary>What all links of one job share.</summary>
internal sealed record Assignment(Guid Job, byte[] Setup, Channel<Parcel> Waiting, Action<string> Note);
