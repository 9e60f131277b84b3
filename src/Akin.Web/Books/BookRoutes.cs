using System.ComponentModel;
using Akin.Imaging;
using Akin.Spotting;

namespace Akin.Web;

/// <summary>Searching and teaching an index.</summary>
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
        book.MapGet("/lessons", ListLessons).Named("listLessons", "All that the index has been taught.");
        book.MapPost("/lessons", TeachAsync).Named("teach", "Teach what some words say.")
            .WithDescription("Answers once the lessons are in the index. One in the place of an earlier one replaces it.");
    }

    private static IndexSummary Describe(string index, Shelf shelf)
    {
        (string id, string name, BookIndex book) = shelf.Book(index);
        PageSummary Summary(StoredPage page) => new(page.Name, page.Width, page.Height, IiifAddresses.ImagePath(id, page.Name));
        PageSummary[] pages = [.. book.Catalogue.Pages.Select(page => Summary(page.Stored))];
        return new IndexSummary(id, name, book.Letters, book.Lessons.Count, pages);
    }

    private static PageWord[] ListWords(string index, [Description("Its name.")] string page, Shelf shelf)
    {
        BookIndex book = shelf.Book(index).Content;
        Catalogue pages = book.Catalogue;
        int position = pages.PageNamed(page);
        Transcription[] taught = [.. book.Lessons.Where(lesson => lesson.Region.Page == pages.Pages[position].Stored.Name)];
        string? Text(Region word) => Array.Find(taught, lesson => lesson.Region.IsSamePlace(word))?.Text;
        return [.. pages.Words(position).Select(word => PageWord.Of(word, Text(word)))];
    }

    private static async Task<SearchResult> SearchAsync(
        string index, [AsParameters] SearchRequest search, Shelf shelf, Cores cores, CancellationToken cancellation) =>
        SearchResult.Of(await SpotAsync(shelf.Book(index).Content, search, cores, cancellation));

    private static async Task<IResult> ExportAsync(
        string index, [AsParameters] SearchRequest search, Shelf shelf, Cores cores, CancellationToken cancellation)
    {
        SpotResult result = await SpotAsync(shelf.Book(index).Content, search, cores, cancellation);
        return Download.Csv($"{index}-hits.csv", table => HitTable.Write(table, [new(search.Text ?? search.At!, result)]));
    }

    private static Task<SpotResult> SpotAsync(BookIndex book, SearchRequest search, Cores cores, CancellationToken cancellation)
    {
        (Query query, SpotOptions options) = (search.ToQuery(), search.ToOptions());
        return cores.RunAsync(work => book.Spot(query, options, work), cancellation);
    }

    private static Task<IResult> ExplainAsync(
        string index,
        [Description("The typed query.")] string? text,
        [Description("Or the example, as PAGE:X,Y[,W,H].")] string? at,
        [Description("The hit, as PAGE:X,Y,W,H.")] string hit,
        Shelf shelf,
        Cores cores,
        CancellationToken cancellation)
    {
        BookIndex book = shelf.Book(index).Content;
        (Query query, Region place) = (new SearchRequest { Text = text, At = at }.ToQuery(), SearchRequest.ParsePlace(hit));
        return cores.RunAsync(_ => Results.Text(book.Explain(query, place), Svg.MediaType), cancellation);
    }

    private static Lesson[] ListLessons(string index, Shelf shelf) => [.. shelf.Book(index).Content.Lessons.Select(Lesson.Of)];

    // A lesson that has arrived is learned, even if its sender closes the page meanwhile.
    private static Task<TeachReport> TeachAsync(string index, Lesson[] lessons, Shelf shelf, Cores cores)
    {
        Transcription[] given = Array.ConvertAll(lessons, lesson => lesson is { X: >= 0, Y: >= 0, W: > 0, H: > 0 }
            ? new Transcription(new Region(lesson.Page, lesson.X, lesson.Y, lesson.W, lesson.H), lesson.Text)
            : throw Refusal.Malformed("A lesson needs a box with x and y of at least 0, and w and h of at least 1."));
        return cores.RunAtOnceAsync(work => shelf.Book(index).Content.Teach(given, work), CancellationToken.None);
    }
}
