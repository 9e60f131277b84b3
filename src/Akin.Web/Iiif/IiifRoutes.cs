using System.ComponentModel;
using Akin.Imaging;
using Akin.Spotting;

namespace Akin.Web;

/// <summary>Each index for the viewers that libraries have. The workbench takes its own pictures from here too.</summary>
internal static class IiifRoutes
{
    public const string Prefix = "/iiif";

    // Hits that are asked for at first, and by what factor more while all of them are matches.
    private const int FirstHits = 100;
    private const int Growth = 10;

    private static readonly string[] Filters = ["motivation", "date", "user"];

    public static void Map(IEndpointRouteBuilder routes)
    {
        RouteGroupBuilder book =
            routes.MapGroup(Prefix + "/{index}").WithTags("IIIF").ProducesProblem(StatusCodes.Status404NotFound);
        book.MapGet("/manifest.json", Manifest).WithSummary("The index as a manifest of the Presentation API 3.");
        book.MapGet("/search/{version:int:range(1,2)}", SearchAsync)
            .WithSummary("The matches of a typed word, by Content Search 1 or 2.");
        book.MapGet("/image/{page}", (string page) => Results.Redirect($"{Uri.EscapeDataString(page)}/info.json"))
            .ExcludeFromDescription();
        book.MapGet("/image/{page}/info.json", Information).WithSummary("A page as a service of the Image API 3, at level 1.");
        book.MapGet("/image/{page}/{region}/{size}/0/default.jpg", PictureAsync).WithSummary("A part of a page at a size.")
            .Produces<Stream>(contentType: Jpeg.MediaType);
    }

    private static Dictionary<string, object> Manifest(
        string index, HttpRequest request, Shelf shelf, WorkbenchSettings settings) =>
        Presentation.Manifest(
            new(settings.Root(request), index),
            shelf.Book(index).Name,
            shelf.Book(index).Content.Catalogue.Pages.Select(page => page.Stored));

    private static Task<Dictionary<string, object>> SearchAsync(
        string index, int version, [Description("The word or phrase.")] string? q, HttpRequest request, Shelf shelf, WorkbenchSettings settings, Cores cores)
    {
        (BookIndex book, var at, string text) =
            (shelf.Book(index).Content, new IiifAddresses(settings.Root(request), index), q ?? "");
        (string id, string[] ignored) =
            ($"{at.Search(version)}?q={Uri.EscapeDataString(text)}", Array.FindAll(Filters, request.Query.ContainsKey));
        return cores.RunAsync(
            work =>
            {
                var search =
                    new ContentSearch(at, id, text, string.IsNullOrWhiteSpace(text) ? [] : AllMatches(book, text, work), ignored);
                return version == 1 ? search.Version1() : search.Version2();
            },
            request.HttpContext.RequestAborted);
    }

    /// <summary>In the order of the pages, as viewers list them.</summary>
    private static Region[] AllMatches(BookIndex book, string text, WorkOptions work)
    {
        for (int top = FirstHits; ; top *= Growth)
        {
            Region[] matches =
            [
                .. book.Spot(Query.Typed(text), new() { Top = top }, work).Hits.Where(hit => hit.IsMatch)
                .Select(hit => hit.Region),
            ];
            if (matches.Length < top || top >= SearchRequest.MostHits)
            {
                return [.. matches.OrderBy(match => match.Page, StringComparer.Ordinal).ThenBy(match => match.Y)];
            }
        }
    }

    private static Dictionary<string, object> Information(
        string index, string page, HttpRequest request, Shelf shelf, WorkbenchSettings settings)
    {
        Catalogue book = shelf.Book(index).Content.Catalogue;
        return Presentation.ImageInformation(new(settings.Root(request), index), book.Pages[Position(book, page)].Stored);
    }

    private static async Task<IResult> PictureAsync(
        string index, string page, string region, string size, HttpContext context, Shelf shelf, PageCache cache, Cores cores)
    {
        Catalogue book = shelf.Book(index).Content.Catalogue;
        int position = Position(book, page);
        StoredPage stored = book.Pages[position].Stored;
        var wanted = ImageRequest.Parse(region, size, stored.Width, stored.Height);
        context.Response.Headers.ETag = $"\"{PageCache.Version(stored)}\"";
        return context.Request.Headers.IfNoneMatch == context.Response.Headers.ETag
            ? Results.StatusCode(StatusCodes.Status304NotModified)
            : await cores.RunAsync(
                work => Results.Bytes(
                    Jpeg.Of(cache.Get(book, position, work.MaxMegapixels), wanted.Region, wanted.Size).Bytes, Jpeg.MediaType),
                context.RequestAborted);
    }

    private static int Position(Catalogue book, string key) =>
        IiifAddresses.PageName(key) is { } name && book.Find(name) is [int position]
            ? position
            : throw Refusal.Missing("such page");
}
