using System.ComponentModel;
using Akin.Spotting;
using Microsoft.AspNetCore.Mvc;

namespace Akin.Web;

/// <summary>A search as its address spells it.</summary>
internal sealed class SearchRequest
{
    public const int MostHits = 10_000;

    [FromQuery(Name = "text"), Description("A typed word or phrase. Give this or `at`.")]
    public string? Text { get; set; }

    [FromQuery(Name = "matchCase"), Description("Whether a `text` in lower case is found only in lower case.")]
    public bool? MatchCase { get; set; }

    [FromQuery(Name = "at"), Description("The word at PAGE:X,Y, or the text in PAGE:X,Y,W,H.")]
    public string? At { get; set; }

    [FromQuery(Name = "top"), Description("The most hits: 50 by default, and up to 10,000.")]
    public int? Top { get; set; }

    [FromQuery(Name = "matcher"), Description("auto, merge-split, edit or word-dtw.")]
    public string? Matcher { get; set; }

    [FromQuery(Name = "right"), Description("Hits marked as the word, oldest first, as PAGE:X,Y,W,H.")]
    public string[]? Right { get; set; }

    [FromQuery(Name = "wrong"), Description("Hits marked as another word, in the same way.")]
    public string[]? Wrong { get; set; }

    public static Region ParsePlace(string text) =>
        Region.Parse(text) ?? throw Refusal.Malformed($"A place is PAGE:X,Y or PAGE:X,Y,W,H in whole pixels, not '{text}'.");

    public Query ToQuery() => (Text, At) switch
    {
        (string text, null) => Query.Typed(text),
        (null, string place) => Query.At(ParsePlace(place)),
        _ => throw Refusal.Malformed("Give exactly one of text and at."),
    };

    public SpotOptions ToOptions() => new()
    {
        Top = Top is < 1 or > MostHits
            ? throw Refusal.Malformed($"top takes a number from 1 to {MostHits}.")
            : Top ?? new SpotOptions().Top,
        Matcher = Matchers.ByName.TryGetValue(Matcher ?? "auto", out Matcher known)
            ? known
            : throw Refusal.Malformed($"matcher takes one of {string.Join(", ", Matchers.ByName.Keys)}."),
        MatchCase = MatchCase ?? false,
        Right = Array.ConvertAll(Right ?? [], ParsePlace),
        Wrong = Array.ConvertAll(Wrong ?? [], ParsePlace),
    };
}
