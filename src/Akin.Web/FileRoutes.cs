using System.ComponentModel;

namespace Akin.Web;

/// <summary>Tells what is served.</summary>
internal static class FileRoutes
{
    public static void Map(IEndpointRouteBuilder routes) =>
        routes.MapGet("/api/files", List).WithTags("Files").Named("listFiles", "The indexes and models that are served.");

    private static ServedFiles List(OpenFiles served, WorkbenchSettings settings) => new(
        [.. served.Books.Select(book => new ServedFile(book.Id, book.Name))],
        [.. served.Models.Select(model => new ServedFile(model.Id, model.Name))],
        settings.MaxUploadMegabytes);

    internal sealed record ServedFiles(ServedFile[] Indexes, ServedFile[] Models, int MaxUploadMegabytes);

    internal sealed record ServedFile([property: Description("Its name in addresses.")] string Id, string Name);
}
