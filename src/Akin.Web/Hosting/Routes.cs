namespace Akin.Web;

internal static class Routes
{
    /// <summary>Gives a route the name that generated clients call it by, and its summary.</summary>
    public static RouteHandlerBuilder Named(this RouteHandlerBuilder route, string name, string summary) =>
        route.WithName(name).WithSummary(summary);
}
