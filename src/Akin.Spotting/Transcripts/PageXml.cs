using System.Xml.Linq;
using Akin.Imaging;

namespace Akin.Spotting;

/// <summary>PRImA's PAGE XML, in any version of its schema.</summary>
internal static class PageXml
{
    public static IEnumerable<Transcription> Read(XmlTranscript xml)
    {
        XElement page = xml.Root.Element(xml.Name("Page")) ?? throw xml.Error(xml.Root, "The PAGE XML has no <Page>.");
        string name = xml.PageName(page.Attribute("imageFilename")?.Value);
        (double, double)? size = xml.PageSize(page, "imageWidth", "imageHeight");
        XElement[] entries = [.. page.Descendants(xml.Name("TextLine")).SelectMany(line => WordsOrLine(xml, line))];
        bool HasText(XElement element) => Text(xml, element).Length > 0;
        if (entries.Length == 0 && page.Descendants(xml.Name("TextRegion")).FirstOrDefault(HasText) is { } region)
        {
            throw xml.Error(region, "Only whole regions are transcribed. Export the text by line or by word.");
        }

        return entries.Select(entry => xml.Transcribe(entry, Text(xml, entry), Outline(xml, entry), name, size));
    }

    private static XElement[] WordsOrLine(XmlTranscript xml, XElement line)
    {
        XElement[] words = [.. line.Elements(xml.Name("Word")).Where(word => Text(xml, word).Length > 0)];
        bool wordsServe = words.Length > 0 && words.All(word => Outline(xml, word) is not null);
        return wordsServe || Text(xml, line).Length == 0 ? words : [line];
    }

    /// <summary>Of several readings, the one with the lowest index is the main one.</summary>
    private static string Text(XmlTranscript xml, XElement element)
    {
        XElement? reading = element.Elements(xml.Name("TextEquiv")).MinBy(equiv => xml.Number(equiv, "index") ?? double.MaxValue);
        string Content(string name) => reading?.Element(xml.Name(name))?.Value.Trim() ?? "";
        return Content("Unicode") is { Length: > 0 } text ? text : Content("PlainText");
    }

    /// <summary>Before the schema of 2013, each point was an element.</summary>
    private static Box? Outline(XmlTranscript xml, XElement element)
    {
        XElement? coords = element.Element(xml.Name("Coords"));
        double Coordinate(XElement point, string axis) =>
            xml.Number(point, axis) ?? throw xml.Error(point, $"The <Point> has no {axis}.");
        IEnumerable<XElement> points = coords?.Elements(xml.Name("Point")) ?? [];
        return xml.Polygon(coords, "points")
            ?? XmlTranscript.Around(points.Select(point => (Coordinate(point, "x"), Coordinate(point, "y"))));
    }
}
