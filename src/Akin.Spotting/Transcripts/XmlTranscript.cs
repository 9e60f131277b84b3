using System.Globalization;
using System.Text.RegularExpressions;
using System.Xml;
using System.Xml.Linq;
using Akin.Files;
using Akin.Imaging;

namespace Akin.Spotting;

/// <summary>What PAGE XML and ALTO have in common: the document, its numbers, and errors that name a line.</summary>
internal sealed partial class XmlTranscript
{
    // Real transcripts nest about ten deep. An element's text is gathered by recursion, which would overflow the stack.
    private const int Deepest = 100;

    private static readonly char[] Separators = [' ', ',', '(', ')'];

    private readonly string _path;

    private XmlTranscript(string path, XElement root) => (_path, Root) = (path, root);

    public XElement Root { get; }

    // The encodings that TextFile tells apart by itself.
    [GeneratedRegex("^(utf|ucs|unicode|us-ascii$|ascii$|windows-1252$|cp1252$|iso-8859-1$|latin-?1$)", RegexOptions.IgnoreCase)]
    private static partial Regex ReadableEncoding { get; }

    /// <summary>The file's XML, or null if it does not begin like XML. No DTD is read and no other file is opened.</summary>
    public static XmlTranscript? Open(TextFile file)
    {
        if (file.Lines().FirstOrDefault().Text?.TrimStart() is not ['<', ..])
        {
            return null;
        }

        try
        {
            CheckDepth(file);
            using XmlReader reader = Reader(file);
            var document = XDocument.Load(reader, LoadOptions.SetLineInfo);
            return document.Declaration?.Encoding is { Length: > 0 } encoding && !ReadableEncoding.IsMatch(encoding)
                ? throw new InputException(file.Path, $"The file declares {encoding}. Save and declare it as UTF-8.", 1)
                : new XmlTranscript(file.Path, document.Root!);
        }
        catch (XmlException failure)
        {
            int? line = failure.LineNumber > 0 ? failure.LineNumber : null;
            throw new InputException(file.Path, $"The XML is damaged. {failure.Message}", line, failure);
        }
    }

    /// <summary>An element's name in the document's own namespace, which differs with each version of a schema.</summary>
    public XName Name(string localName) => Root.Name.Namespace + localName;

    /// <summary>The scan's name as the file gives it, or else the file's own.</summary>
    public string PageName(string? declared) =>
        string.IsNullOrWhiteSpace(declared) ? TranscriptSource.StemOf(_path) : declared.Trim().Replace('\\', '/');

    public (double Width, double Height)? PageSize(XElement page, string width, string height) =>
        (Number(page, width), Number(page, height)) is ( > 0 and double w, > 0 and double h) ? (w, h) : null;

    /// <summary>An attribute as a coordinate; null if it is absent or empty.</summary>
    public double? Number(XElement element, string attribute) =>
        element.Attribute(attribute)?.Value is { Length: > 0 } text ? Coordinate(element, text) : null;

    public double Coordinate(XElement element, string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
        && Math.Abs(value) <= RegionColumns.LargestCoordinate
            ? value
            : throw Error(element, $"'{text}' in <{element.Name.LocalName}> is not a coordinate.");

    /// <summary>The box around the pixels that an attribute lists as "x,y x,y" or "x y x y"; null if it lists none.</summary>
    public Box? Polygon(XElement? element, string attribute)
    {
        string[] numbers = element?.Attribute(attribute)?.Value.Split(Separators, StringSplitOptions.RemoveEmptyEntries) ?? [];
        return numbers.Length % 2 == 0
            ? Around(numbers.Chunk(2).Select(point => (Coordinate(element!, point[0]), Coordinate(element!, point[1]))))
            : throw Error(element!, $"The last point in <{element!.Name.LocalName}> has no y.");
    }

    public static Box? Around(IEnumerable<(double X, double Y)> pixels) =>
        pixels.Select(pixel => new Box((int)Math.Round(pixel.X), (int)Math.Round(pixel.Y), 1, 1)).ToArray() is [_, ..] boxes
            ? boxes.Aggregate((all, box) => all.Union(box))
            : null;

    public Transcription Transcribe(XElement element, string text, Box? box, string page, (double, double)? pageSize)
    {
        var region = new Region(page, box ?? throw Error(element, $"The <{element.Name.LocalName}> has no coordinates."));
        var source = new TranscriptSource(_path, LineOf(element), pageSize) { IsXml = true };
        return new Transcription(region, text.Normalize()) { Source = source };
    }

    public InputException Error(XElement element, string cause) => new(_path, cause, LineOf(element));

    private static XmlReader Reader(TextFile file) => XmlReader.Create(
        file.Read(), new XmlReaderSettings { DtdProcessing = DtdProcessing.Ignore, XmlResolver = null, CloseInput = true });

    private static void CheckDepth(TextFile file)
    {
        using XmlReader reader = Reader(file);
        while (reader.Read())
        {
            if (reader.Depth > Deepest)
            {
                throw new InputException(file.Path, $"The XML is nested over {Deepest} deep.", LineOf((IXmlLineInfo)reader));
            }
        }
    }

    private static int LineOf(IXmlLineInfo element) => element.LineNumber;
}
