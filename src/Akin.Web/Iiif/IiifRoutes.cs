using System.ComponentModel;
using Akin.Imaging;
using Akin.Spotting;
using Fields = System.Collections.Generic.Dictionary<string, object>;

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
        RouteGroupBuilder book = routes.MapGroup(Prefix + "/{index}").WithTags("IIIF")
            .ProducesProblem(StatusCodes.Status404NotFound);
        book.MapGet("/manifest.json", Manifest).Named("iiifManifest", "The index as a manifest of the Presentation API 3.");
        book.MapGet("/search/{version:int:range(1,2)}", SearchAsync)
            .Named("iiifSearch", "The matches of a typed word, by Content Search 1 or 2.");
        book.MapGet("/image/{page}", (string page) => Results.Redirect($"{Uri.EscapeDataString(page)}/info.json"))
            .ExcludeFromDescription();
        book.MapGet("/image/{page}/info.json", Information)
            .Named("iiifImageInformation", "A page as a service of the Image API 3, at level 1.");
        book.MapGet("/image/{page}/{region}/{size}/0/default.jpg", PictureAsync).Named("iiifImage", "A part of a page at a size.")
            .Produces<Stream>(contentType: Jpeg.MediaType);
    }

    private static Fields Manifest(string index, HttpRequest request, OpenFiles served, WorkbenchSettings settings)
    {
        (_, string name, BookIndex book) = served.Book(index);
        return Presentation.Manifest(new(settings.Root(request), index), name, book.ListPages());
    }

    private static async Task<Fields> SearchAsync(
        string index,
        int version,
        [Description("The word or phrase.")] string? q,
        HttpRequest request,
        OpenFiles served,
        WorkbenchSettings settings,
        WorkLimiter limiter)
    {
        (BookIndex book, string text) = (served.Book(index).Content, q ?? "");
        Region[] matches = string.IsNullOrWhiteSpace(text)
            ? []
            : await limiter.RunAsync(work => AllMatches(book, text, work), request.HttpContext.RequestAborted);

        var at = new IiifAddresses(settings.Root(request), index);
        string id = $"{at.Search(version)}?q={Uri.EscapeDataString(text)}";
        var search = new ContentSearch(at, id, text, matches, Array.FindAll(Filters, request.Query.ContainsKey));
        return version == 1 ? search.Version1() : search.Version2();
    }

    /// <summary>In the order of the pages, as viewers list them.</summary>
    private static Region[] AllMatches(BookIndex book, string text, WorkOptions work)
    {
        for (int top = FirstHits; ; top *= Growth)
        {
            IReadOnlyList<Hit> hits = book.Spot(Query.Typed(text), new() { Top = top }, work).Hits;
            Region[] matches = [.. hits.Where(hit => hit.IsMatch).Select(hit => hit.Region)];
            if (matches.Length < top || top >= SearchRequest.MostHits)
            {
                ILookup<string, Region> byPage = matches.OrderBy(match => match.Y).ToLookup(match => match.Page);
                return [.. book.Pages.SelectMany(page => byPage[page])];
            }
        }
    }

    private static Fields Information(
        string index, string page, HttpRequest request, OpenFiles served, WorkbenchSettings settings)
    {
        PageInfo found = FindPage(served.Book(index).Content, page);
        return Presentation.ImageInformation(new(settings.Root(request), index), found);
    }

    private static async Task<IResult> PictureAsync(
        string index,
        string page,
        string region,
        string size,
        HttpContext context,
        OpenFiles served,
        PageCache cache,
        WorkLimiter limiter)
    {
        BookIndex book = served.Book(index).Content;
        PageInfo found = FindPage(book, page);
        var wanted = ImageRequest.Parse(region, size, found.Width, found.Height);
        context.Response.Headers.ETag = $"\"{found.PictureVersion}\"";
        if (context.Request.Headers.IfNoneMatch == context.Response.Headers.ETag)
        {
            return Results.StatusCode(StatusCodes.Status304NotModified);
        }

        Jpeg Cut(WorkOptions work) => Jpeg.Of(cache.Get(book, found, work.MaxMegapixels), wanted.Region, wanted.Size);
        Jpeg picture = await limiter.RunAsync(Cut, context.RequestAborted);
        return Results.Bytes(picture.Bytes, Jpeg.MediaType);
    }

    private static PageInfo FindPage(BookIndex book, string key)
    {
        try
        {
            return book.Page(IiifAddresses.PageName(key) ?? throw Refusal.Missing("such page"));
        }
        catch (ArgumentException)
        {
            throw Refusal.Missing("such page");
        }
    }
}
