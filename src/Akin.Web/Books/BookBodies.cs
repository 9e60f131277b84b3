using System.ComponentModel;
using Akin.Spotting;

namespace Akin.Web;

internal sealed record IndexSummary(
    string Id,
    string Name,
    [property: Description("Those that it has been taught. Typed searches need some.")] IReadOnlyList<string> Letters,
    int Lessons,
    PageSummary[] Pages);

internal sealed record PageSummary(
    string Name,
    int Width,
    int Height,
    [property: Description("The page's IIIF image service, relative to the workbench's address.")] string Image);

/// <summary>A box in the pixels of a page's scan, and what it is known to say.</summary>
internal sealed record WordBox(string Page, int X, int Y, int W, int H, string? Text = null)
{
    public static WordBox Of(Region place, string? text = null) =>
        new(place.Page, place.X, place.Y, place.Width, place.Height, text);
}

internal sealed record Lesson(string Page, int X, int Y, int W, int H, string Text);

internal sealed record SearchHit(
    string Page,
    int X,
    int Y,
    int W,
    int H,
    double Distance,
    [property: Description("Whether Akin takes it for the same word.")] bool Match);

internal sealed record SearchResult(
    [property: Description("The word that `at` was taken to mean.")] WordBox? Example,
    [property: Description("Best first.")] SearchHit[] Hits,
    IReadOnlyList<string> Warnings)
{
    public static SearchResult Of(SpotResult result) => new(
        result.Example is { } example ? WordBox.Of(example) : null,
        [
            .. result.Hits.Select(hit =>
                new SearchHit(
                    hit.Region.Page, hit.Region.X, hit.Region.Y, hit.Region.Width, hit.Region.Height, hit.Distance, hit.IsMatch)),
        ],
        result.Warnings);
}
