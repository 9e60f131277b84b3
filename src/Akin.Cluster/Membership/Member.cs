using System.Net;
using System.Text.Json;

namespace Akin.Cluster;

/// <summary>A worker as Redis lists it.</summary>
internal sealed record Member(SiloAddress Silo, int GatewayPort, DateTime LastSeen, Member.Card Told)
{
    public string Name => $"{Told.Name} ({Silo.Endpoint})";

    public Uri Gateway => SiloAddress.New(Silo.Endpoint.Address, GatewayPort, Silo.Generation).ToGatewayUri();

    public static Member Of(MembershipEntry entry) =>
        new(entry.SiloAddress, entry.ProxyPort, entry.IAmAliveTime, JsonSerializer.Deserialize<Card>(entry.SiloName)!);

    /// <summary>Why this process cannot work with the member, if it cannot.</summary>
    public string? Objection(ClusterSettings own) => this switch
    {
        _ when Told.Version != own.Version => $"Worker {Name} runs Akin {Told.Version}, and this is Akin {own.Version}.",
        _ when own.Credentials is null && (Told.UsesTls || !IPAddress.IsLoopback(Silo.Endpoint.Address)) =>
            $"Worker {Name} needs --certificate and --authority.",
        _ when own.Credentials is not null && !Told.UsesTls => $"Worker {Name} was started without a certificate.",
        _ => null,
    };

    /// <summary>What a worker tells of itself, as its silo's name. Every version reads it, so fields may only be added.</summary>
    internal sealed record Card(string Name, string Version, int Threads, bool UsesTls)
    {
        public string SiloName() => JsonSerializer.Serialize(this);
    }
}
