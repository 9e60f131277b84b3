using System.Net;
using System.Security.Cryptography;
using System.Text;

namespace Akin.Web;

/// <summary>Checks a request's host, origin and token, since any page in a browser can send requests to loopback.</summary>
internal sealed class AccessControl(WorkbenchSettings settings)
{
    private const string Policy =
        "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' data: blob:; connect-src 'self'; " +
        "base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

    public Task AdmitAsync(HttpContext context, RequestDelegate next)
    {
        (HttpRequest request, IHeaderDictionary headers) = (context.Request, context.Response.Headers);
        headers.ContentSecurityPolicy = Policy;
        headers.XContentTypeOptions = "nosniff";
        headers.CacheControl = "private, no-cache";
        headers.Vary = "Origin";
        headers["Referrer-Policy"] = "same-origin";
        if (!IsOwnName(request.Host.Host))
        {
            throw Refusal.Forbidden("The workbench does not answer to this host name. Name it with --public-url.");
        }

        bool isRead = HttpMethods.IsGet(request.Method) || HttpMethods.IsHead(request.Method);
        bool isPreflight = HttpMethods.IsOptions(request.Method);
        bool isLinkFollowed = isRead && request.Headers["Sec-Fetch-Dest"] == "document";
        if ((isRead || isPreflight) && MayBeViewer(request))
        {
            headers.AccessControlAllowOrigin = request.Headers.Origin;

            // A browser asks first, and with no token, before it sends one or the Accept header that IIIF recommends.
            if (isPreflight)
            {
                headers.AccessControlAllowHeaders = "Accept, Authorization";
                return Results.NoContent().ExecuteAsync(context);
            }
        }
        else if (IsFromAnotherSite(request) && !isLinkFollowed)
        {
            throw Refusal.Forbidden("Requests from other sites are refused. --allow-origin admits a IIIF viewer.");
        }

        if (settings.Token is { } token && !ShowsToken(context, token))
        {
            const string Cause = "Open the address that `akin serve` printed, or send its token as a Bearer token.";
            headers.WWWAuthenticate = "Bearer";
            throw new Refusal(StatusCodes.Status401Unauthorized, Cause);
        }

        return next(context);
    }

    private static string Origin(Uri address) => address.GetLeftPart(UriPartial.Authority);

    // A viewer's plain <img> names no origin.
    private bool MayBeViewer(HttpRequest request) =>
        request.Path.StartsWithSegments(IiifRoutes.Prefix)
        && settings.Viewers.Any(viewer => request.Headers.Origin.Count == 0 || request.Headers.Origin == Origin(viewer));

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

    private bool ShowsToken(HttpContext context, string token)
    {
        bool IsToken(string? shown) =>
            CryptographicOperations.FixedTimeEquals(Encoding.UTF8.GetBytes(shown ?? ""), Encoding.UTF8.GetBytes(token));

        // Cookies do not tell ports apart.
        string cookie = FormattableString.Invariant($"akin-{context.Connection.LocalPort}");
        HttpRequest request = context.Request;
        if (IsToken(request.Query["token"]))
        {
            bool isSecure = settings.PublicUrl?.Scheme == "https";
            var options = new CookieOptions { HttpOnly = true, SameSite = SameSiteMode.Lax, Secure = isSecure };
            context.Response.Cookies.Append(cookie, token, options);
            return true;
        }

        return IsToken(request.Cookies[cookie])
            || (request.Headers.Authorization.ToString().Split(' ', 2) is [string scheme, string shown]
                && scheme.Equals("Bearer", StringComparison.OrdinalIgnoreCase) && IsToken(shown));
    }
}
