using System.ComponentModel;
using Akin.Spotting;

namespace Akin.Web;

internal sealed record IndexSummary(
    string Id,
    string Name,
    [property: Description("Whether it answers typed searches. Pages that were indexed fast need lessons first.")] bool CanType,
    [property: Description("Those that it has learned from its lessons.")] IReadOnlyList<string> Letters,
    [property: Description("How many taught words and lines it keeps.")] int Lessons,
    PageSummary[] Pages);

internal sealed record PageSummary(
    string Name,
    int Width,
    int Height,
    [property: Description("The page's IIIF image service, relative to the workbench's address.")] string Image);

/// <summary>A box in the pixels of a page's scan.</summary>
internal sealed record Place(string Page, int X, int Y, int W, int H)
{
    public static Place Of(Region box) => new(box.Page, box.X, box.Y, box.Width, box.Height);
}

internal sealed record PageWord(
    string Page, int X, int Y, int W, int H, [property: Description("Null unless the word was taught.")] string? Text)
{
    public static PageWord Of(Region box, string? text) => new(box.Page, box.X, box.Y, box.Width, box.Height, text);
}

internal sealed record Lesson(string Page, int X, int Y, int W, int H, string Text)
{
    public static Lesson Of(Transcription taught)
    {
        (Region box, string text) = taught;
        return new(box.Page, box.X, box.Y, box.Width, box.Height, text);
    }
}

internal sealed record LearningStatus(
    bool Running,
    [property: Description("Null unless a stage is under way.")] LearningProgress? Progress,
    [property: Description("How many rounds have ended since the start. Hits may change with each.")] int Rounds,
    [property: Description("Of the last round that learned anything.")] IReadOnlyList<string> Warnings,
    [property: Description("Why the last round failed, or null. The lessons are kept.")] string? Error);

internal sealed record LearningProgress(string Stage, int Done, int Total);

internal sealed record SearchHit(
    string Page,
    int X,
    int Y,
    int W,
    int H,
    [property: Description("It compares only with those of other hits of the same search.")] double Distance,
    [property: Description("Whether Akin takes it for the same word.")] bool Match)
{
    public static SearchHit Of(Hit hit) =>
        new(hit.Region.Page, hit.Region.X, hit.Region.Y, hit.Region.Width, hit.Region.Height, hit.Distance, hit.IsMatch);
}

internal sealed record SearchResult(
    [property: Description("The word that `at` was taken to mean.")] Place? Example,
    [property: Description("Best first.")] SearchHit[] Hits,
    IReadOnlyList<string> Warnings)
{
    public static SearchResult Of(SpotResult result) =>
        new(result.Example is { } example ? Place.Of(example) : null, [.. result.Hits.Select(SearchHit.Of)], result.Warnings);
}
