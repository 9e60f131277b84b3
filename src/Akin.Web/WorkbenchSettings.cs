using System.Net;

namespace Akin.Web;

/// <summary>Where a workbench listens, whom it answers, and its limits.</summary>
internal sealed record WorkbenchSettings
{
    public const int DefaultUploadMegabytes = 200;

    public IPAddress Listen { get; init; } = IPAddress.Loopback;

    /// <summary>0 takes any free one.</summary>
    public int Port { get; init; }

    /// <summary>What every request must show. Null only on loopback.</summary>
    public string? Token { get; init; }

    /// <summary>The address at which users reach it, if that has another name or passes a proxy.</summary>
    public Uri? PublicUrl { get; init; }

    /// <summary>The sites whose IIIF viewers may read the books.</summary>
    public IReadOnlyList<Uri> Viewers { get; init; } = [];

    public int MaxUploadMegabytes { get; init; } = DefaultUploadMegabytes;

    public int MaxMegapixels { get; init; } = WorkOptions.DefaultMaxMegapixels;

    public int Threads { get; init; } = Environment.ProcessorCount;

    /// <summary>Told of failures that are no fault of a request.</summary>
    public Action<string> Note { get; init; } = _ => { };

    /// <summary>The address of the workbench as the sender of a request knows it, without a final slash.</summary>
    public string Root(HttpRequest request) => PublicUrl?.AbsoluteUri.TrimEnd('/') ?? $"{request.Scheme}://{request.Host}";
}
