using System.Net;
using Akin.Spotting;
using static System.FormattableString;
using Fields = System.Collections.Generic.Dictionary<string, object>;

namespace Akin.Web;

/// <summary>The matches of a typed word as an answer of the IIIF Content Search API.</summary>
/// <param name="at">The index's addresses.</param>
/// <param name="id">The address of the search.</param>
/// <param name="text">What was typed.</param>
/// <param name="matches">Where it stands.</param>
/// <param name="ignored">The parameters that had no effect.</param>
internal sealed class ContentSearch(IiifAddresses at, string id, string text, Region[] matches, string[] ignored)
{
    public static string Context(int version) => Invariant($"http://iiif.io/api/search/{version}/context.json");

    public Fields Version1()
    {
        // Viewers show these two fields as HTML.
        string shown = WebUtility.HtmlEncode(text);
        return new()
        {
            ["@context"] = new[] { "http://iiif.io/api/presentation/2/context.json", Context(1) },
            ["@id"] = id,
            ["@type"] = "sc:AnnotationList",
            ["within"] = new Fields { ["@type"] = "sc:Layer", ["total"] = matches.Length, ["ignored"] = ignored },
            ["resources"] = matches.Select(match => new Fields
            {
                ["@id"] = Annotation(match),
                ["@type"] = "oa:Annotation",
                ["motivation"] = "sc:painting",
                ["resource"] = new Fields { ["@type"] = "cnt:ContentAsText", ["chars"] = shown },
                ["on"] = Target(match),
            }),
            ["hits"] = matches.Select(match =>
                new Fields { ["@type"] = "search:Hit", ["annotations"] = new[] { Annotation(match) }, ["match"] = shown }),
        };
    }

    public Fields Version2() => new()
    {
        ["@context"] = Context(2),
        ["id"] = id,
        ["type"] = "AnnotationPage",
        ["ignored"] = ignored,
        ["items"] = matches.Select(match => new
        {
            Id = Annotation(match),
            Type = "Annotation",
            Motivation = "supplementing",
            Body = new { Type = "TextualBody", Value = text, Format = "text/plain" },
            Target = Target(match),
        }),
    };

    private static string Box(Region match) => Invariant($"{match.X},{match.Y},{match.Width},{match.Height}");

    private string Annotation(Region match) => $"{at.Canvas(match.Page)}/word/{Box(match)}";

    private string Target(Region match) => $"{at.Canvas(match.Page)}#xywh={Box(match)}";
}
