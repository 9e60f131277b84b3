using System.Xml.Linq;
using Akin.Imaging;

namespace Akin.Spotting;

/// <summary>The Library of Congress's ALTO, in any version of its schema.</summary>
internal static class Alto
{
    public static IEnumerable<Transcription> Read(XmlTranscript xml)
    {
        string? Described(string name) =>
            xml.Root.Elements(xml.Name("Description")).Descendants(xml.Name(name)).FirstOrDefault()?.Value.Trim();
        string? unit = Described("MeasurementUnit")?.ToLowerInvariant();
        XElement[] pages = [.. xml.Root.Descendants(xml.Name("Page"))];
        foreach ((int index, XElement page) in pages.Index())
        {
            string name = xml.PageName(Described("fileName")) + (pages.Length > 1 ? $"#{index + 1}" : "");
            (double, double)? size = xml.PageSize(page, "WIDTH", "HEIGHT");
            if (size is null && unit is not (null or "" or "pixel"))
            {
                throw xml.Error(page, $"Boxes in {unit} fit the scan only if the <Page> has a WIDTH and a HEIGHT.");
            }

            foreach (Entry entry in page.Descendants(xml.Name("TextLine")).SelectMany(line => WordsOrLine(xml, line)))
            {
                yield return xml.Transcribe(entry.Element, entry.Text, entry.Box, name, size);
            }
        }
    }

    private static List<Entry> WordsOrLine(XmlTranscript xml, XElement line)
    {
        var words = new List<Entry>();
        foreach (XElement element in line.Elements())
        {
            string text = element.Attribute("CONTENT")?.Value.Trim() ?? "";
            if (element.Name == xml.Name("String") && text.Length > 0)
            {
                words.Add(new Entry(element, text, Outline(xml, element)));
            }
            else if (element.Name == xml.Name("HYP") && words.Count > 0)
            {
                words[^1] = Hyphenated(words[^1], text, xml.Number(element, "HPOS") + xml.Number(element, "WIDTH"));
            }
        }

        return words.TrueForAll(word => word.Box is not null)
            ? words
            : [new Entry(line, string.Join(' ', words.Select(word => word.Text)), Outline(xml, line))];
    }

    private static Entry Hyphenated(Entry word, string content, double? right)
    {
        // The page shows a hyphen also where the file gives none, a soft one, or a character's number.
        string hyphen = content is "\u00AD" || content.All(char.IsAsciiDigit) ? "-" : content;
        return word with
        {
            Text = word.Text.EndsWith(hyphen, StringComparison.Ordinal) ? word.Text : word.Text + hyphen,
            Box = word.Box is { } box && right > box.Right ? box with { Width = (int)Math.Round(right.Value) - box.X } : word.Box,
        };
    }

    private static Box? Outline(XmlTranscript xml, XElement element)
    {
        int? Rounded(string attribute) => xml.Number(element, attribute) is double value ? (int)Math.Round(value) : null;
        return (Rounded("HPOS"), Rounded("VPOS"), Rounded("WIDTH"), Rounded("HEIGHT"))
            is (int x, int y, > 0 and int width, > 0 and int height)
            ? new Box(x, y, width, height)
            : xml.Polygon(element.Element(xml.Name("Shape"))?.Element(xml.Name("Polygon")), "POINTS");
    }

    private sealed record Entry(XElement Element, string Text, Box? Box);
}
