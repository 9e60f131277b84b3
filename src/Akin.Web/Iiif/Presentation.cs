using Akin.Imaging;
using Akin.Spotting;
using Fields = System.Collections.Generic.Dictionary<string, object>;

namespace Akin.Web;

/// <summary>An index as a manifest of the IIIF Presentation API 3, and its pages as services of the Image API 3.</summary>
internal static class Presentation
{
    public const string Context = "http://iiif.io/api/presentation/3/context.json";

    private const int TileSide = 1024;

    public static Fields Manifest(IiifAddresses at, string name, IEnumerable<PageInfo> pages) => new()
    {
        ["@context"] = new[] { ContentSearch.Context(2), Context },
        ["id"] = at.Manifest,
        ["type"] = "Manifest",
        ["label"] = Label(name),
        ["service"] = new object[]
        {
            new Fields
            {
                ["@id"] = at.Search(1),
                ["@type"] = "SearchService1",
                ["profile"] = "http://iiif.io/api/search/1/search",
            },
            new { Id = at.Search(2), Type = "SearchService2" },
        },
        ["items"] = pages.Select(page => Canvas(at, page)),
    };

    public static Fields ImageInformation(IiifAddresses at, PageInfo page) => new()
    {
        ["@context"] = "http://iiif.io/api/image/3/context.json",
        ["id"] = at.Image(page.Name),
        ["type"] = "ImageService3",
        ["protocol"] = "http://iiif.io/api/image",
        ["profile"] = "level1",
        ["width"] = page.Width,
        ["height"] = page.Height,
        ["maxWidth"] = ImageRequest.LongestSide,
        ["tiles"] = new[] { new { Width = TileSide, ScaleFactors = Enumerable.Range(0, 6).Select(level => 1 << level) } },
        ["extraFeatures"] = (string[])["sizeByConfinedWh"],
    };

    private static object Label(string text) => new { None = new[] { text } };

    private static object Canvas(IiifAddresses at, PageInfo page)
    {
        (string id, string image) = (at.Canvas(page.Name), at.Image(page.Name));
        var body = new
        {
            Id = $"{image}/full/max/0/default.jpg",
            Type = "Image",
            Format = Jpeg.MediaType,
            page.Width,
            page.Height,
            Service = new[] { new { Id = image, Type = "ImageService3", Profile = "level1" } },
        };
        var painting = new { Id = $"{id}/scan", Type = "Annotation", Motivation = "painting", Body = body, Target = id };
        return new
        {
            Id = id,
            Type = "Canvas",
            Label = Label(page.Name),
            page.Width,
            page.Height,
            Items = new[] { new { Id = $"{id}/paintings", Type = "AnnotationPage", Items = new[] { painting } } },
        };
    }
}
