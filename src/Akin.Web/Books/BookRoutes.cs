using System.ComponentModel;
using Akin.Imaging;
using Akin.Spotting;

namespace Akin.Web;

/// <summary>Describing and searching an index.</summary>
internal static class BookRoutes
{
    public static void Map(IEndpointRouteBuilder routes)
    {
        RouteGroupBuilder book = routes.MapGroup("/api/indexes/{index}").WithTags("Books")
            .ProducesProblem(StatusCodes.Status400BadRequest).ProducesProblem(StatusCodes.Status404NotFound)
            .ProducesProblem(StatusCodes.Status422UnprocessableEntity);
        book.MapGet("/", Describe).Named("getIndex", "The pages of an index, and what it has been taught.");
        book.MapGet("/words", ListWords).Named("listWords", "The words of a page, line by line.");
        book.MapGet("/search", SearchAsync).Named("search", "Find a word.");
        book.MapGet("/search.csv", ExportAsync).Named("exportHits", "Find a word, and give the hits as a table.")
            .Produces<string>(contentType: Download.CsvType);
        book.MapGet("/explanation.svg", ExplainAsync).Named("explainHit", "Draw the alignment of a query with one of its hits.")
            .Produces<string>(contentType: Svg.MediaType);
        LessonRoutes.Map(book);
    }

    private static IndexSummary Describe(string index, OpenFiles served)
    {
        (string id, string name, BookIndex book) = served.Book(index);
        PageSummary Summary(PageInfo page) => new(page.Name, page.Width, page.Height, IiifAddresses.ImagePath(id, page.Name));
        IReadOnlyList<PageInfo> pages = book.ListPages();
        return new IndexSummary(
            id, name, book.CanType, book.Letters, pages.Sum(page => page.Lessons), [.. pages.Select(Summary)]);
    }

    private static PageWord[] ListWords(string index, [Description("Its name.")] string page, OpenFiles served)
    {
        BookIndex book = served.Book(index).Content;
        string name = book.Page(page).Name;
        Transcription[] taught = [.. book.Lessons.Where(lesson => lesson.Region.Page == name)];
        string? Text(Region word) => Array.Find(taught, lesson => lesson.Region.IsSamePlace(word))?.Text;
        return [.. book.Words(name).Select(word => PageWord.Of(word, Text(word)))];
    }

    private static async Task<SearchResult> SearchAsync(
        string index,
        [AsParameters] SearchRequest search,
        OpenFiles served,
        WorkLimiter limiter,
        CancellationToken cancellation) =>
        SearchResult.Of(await SpotAsync(served.Book(index).Content, search, limiter, cancellation));

    private static async Task<IResult> ExportAsync(
        string index, [AsParameters] SearchRequest search, OpenFiles served, WorkLimiter limiter, CancellationToken cancellation)
    {
        SpotResult result = await SpotAsync(served.Book(index).Content, search, limiter, cancellation);
        return Download.Csv($"{index}-hits.csv", table => HitTable.Write(table, [new(search.Text ?? search.At!, result)]));
    }

    private static Task<SpotResult> SpotAsync(
        BookIndex book, SearchRequest search, WorkLimiter limiter, CancellationToken cancellation)
    {
        (Query query, SpotOptions options) = (search.ToQuery(), search.ToOptions());
        return limiter.RunAsync(work => book.Spot(query, options, work), cancellation);
    }

    private static Task<IResult> ExplainAsync(
        string index,
        [Description("The typed query.")] string? text,
        [Description("Or the example, as PAGE:X,Y[,W,H].")] string? at,
        [Description("The hit, as PAGE:X,Y,W,H.")] string hit,
        [Description("As in the search that found the hit.")] bool? matchCase,
        OpenFiles served,
        WorkLimiter limiter,
        CancellationToken cancellation)
    {
        BookIndex book = served.Book(index).Content;
        (Query query, Region place) = (new SearchRequest { Text = text, At = at }.ToQuery(), SearchRequest.ParsePlace(hit));
        return limiter.RunAsync(
            work => Results.Text(book.Explain(query, place, work, matchCase ?? false), Svg.MediaType), cancellation);
    }
}
