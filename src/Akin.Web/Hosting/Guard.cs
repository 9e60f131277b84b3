using System.Net;
using System.Security.Cryptography;
using System.Text;

namespace Akin.Web;

/// <summary>Keeps other sites and other people out: any page in the user's browser can send requests to loopback.</summary>
internal sealed class Guard(WorkbenchSettings settings)
{
    private const string Policy =
        "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' data: blob:; connect-src 'self'; " +
        "base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

    public Task AdmitAsync(HttpContext context, RequestDelegate next)
    {
        (HttpRequest request, IHeaderDictionary headers) = (context.Request, context.Response.Headers);
        (headers.ContentSecurityPolicy, headers.XContentTypeOptions, headers.CacheControl) =
            (Policy, "nosniff", "private, no-cache");
        headers["Referrer-Policy"] = "same-origin";
        if (!IsOwnName(request.Host.Host))
        {
            throw new Refusal(
                StatusCodes.Status403Forbidden, "The workbench does not answer to this host name. Name it with --public-url.");
        }

        bool isRead = HttpMethods.IsGet(request.Method) || HttpMethods.IsHead(request.Method);
        if (isRead && settings.Viewers.Count > 0 && request.Path.StartsWithSegments(IiifRoutes.Prefix))
        {
            headers.Vary = "Origin";
            headers.AccessControlAllowOrigin =
                settings.Viewers.Select(Origin).FirstOrDefault(origin => origin == request.Headers.Origin);
        }
        else if (IsFromAnotherSite(request) && !(isRead && request.Headers["Sec-Fetch-Dest"] == "document"))
        {
            throw new Refusal(
                StatusCodes.Status403Forbidden, "Requests from other sites are refused. --allow-origin admits a IIIF viewer.");
        }

        if (settings.Token is not null && !ShowsToken(context))
        {
            headers.WWWAuthenticate = "Bearer";
            throw new Refusal(
                StatusCodes.Status401Unauthorized,
                "Open the address that `akin serve` printed, or send its token as a Bearer token.");
        }

        return next(context);
    }

    private static string Origin(Uri address) => address.GetLeftPart(UriPartial.Authority);

    // A hostile name can be made to resolve to this machine. A bare address cannot be another's.
    private bool IsOwnName(string host) =>
        host.Equals("localhost", StringComparison.OrdinalIgnoreCase)
        || host.Equals(settings.PublicUrl?.IdnHost, StringComparison.OrdinalIgnoreCase)
        || (IPAddress.TryParse(host, out IPAddress? address)
        && (IPAddress.IsLoopback(address) || !IPAddress.IsLoopback(settings.Listen)));

    private bool IsFromAnotherSite(HttpRequest request) =>
        (string?)request.Headers["Sec-Fetch-Site"] is not (null or "same-origin" or "none")
        || ((string?)request.Headers.Origin is { } origin
            && origin != $"{request.Scheme}://{request.Host}"
            && (settings.PublicUrl is null || origin != Origin(settings.PublicUrl)));

    private bool ShowsToken(HttpContext context)
    {
        bool IsToken(string? shown) =>
            CryptographicOperations.FixedTimeEquals(Encoding.UTF8.GetBytes(shown ?? ""), Encoding.UTF8.GetBytes(settings.Token!));

        // Cookies do not tell ports apart.
        (HttpRequest request, string cookie) =
            (context.Request, FormattableString.Invariant($"akin-{context.Connection.LocalPort}"));
        if (IsToken(request.Query["token"]))
        {
            context.Response.Cookies.Append(
                cookie,
                settings.Token!,
                new() { HttpOnly = true, SameSite = SameSiteMode.Lax, Secure = settings.PublicUrl?.Scheme == "https" });
            return true;
        }

        return IsToken(request.Cookies[cookie])
            || (request.Headers.Authorization.ToString().Split(' ', 2) is [string scheme, string shown]
                && scheme.Equals("Bearer", StringComparison.OrdinalIgnoreCase) && IsToken(shown));
    }
}
