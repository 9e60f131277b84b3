using System.Net;
using System.Text.Json;

namespace Akin.Cluster;

/// <summary>A worker as Redis lists it.</summary>
internal sealed record Member(SiloAddress Silo, int GatewayPort, DateTime LastSeen, Member.WorkerInfo Info)
{
    public string Name => $"{Info.Name} ({Silo.Endpoint})";

    public Uri Gateway => SiloAddress.New(Silo.Endpoint.Address, GatewayPort, Silo.Generation).ToGatewayUri();

    public static Member Of(MembershipEntry entry) =>
        new(entry.SiloAddress, entry.ProxyPort, entry.IAmAliveTime, JsonSerializer.Deserialize<WorkerInfo>(entry.SiloName)!);

    /// <summary>Why this process cannot work with the member, if it cannot.</summary>
    public string? Incompatibility(ClusterSettings own) => this switch
    {
        _ when Info.Version != own.Version => $"Worker {Name} runs Akin {Info.Version}, and this is Akin {own.Version}.",
        _ when own.Credentials is null && (Info.UsesTls || !IPAddress.IsLoopback(Silo.Endpoint.Address)) =>
            $"Worker {Name} needs --certificate and --authority.",
        _ when own.Credentials is not null && !Info.UsesTls => $"Worker {Name} was started without a certificate.",
        _ => null,
    };

    /// <summary>
    /// A worker's description, stored as JSON in its silo's name. Every version reads it, so fields may only be added.
    /// </summary>
    internal sealed record WorkerInfo(string Name, string Version, int Threads, bool UsesTls)
    {
        public string SiloName() => JsonSerializer.Serialize(this);
    }
}
