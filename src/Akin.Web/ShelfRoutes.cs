namespace Akin.Web;

/// <summary>Tells what is served.</summary>
internal static class ShelfRoutes
{
    public static void Map(IEndpointRouteBuilder routes) => routes
        .MapGet("/api/files", (Shelf shelf, WorkbenchSettings settings) => new Files(
            [.. shelf.Books.Select(book => new FileEntry(book.Id, book.Name))],
            [.. shelf.Models.Select(model => new FileEntry(model.Id, model.Name))],
            settings.MaxUploadMegabytes))
        .WithTags("Files").WithSummary("The indexes and models that are served.");

    internal sealed record Files(FileEntry[] Indexes, FileEntry[] Models, int MaxUploadMegabytes);

    internal sealed record FileEntry(string Id, string Name);
}
