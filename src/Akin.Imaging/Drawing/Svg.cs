using System.Drawing;
using System.Globalization;
using System.Numerics;
using System.Text;
using System.Xml;
using System.Xml.Linq;

namespace Akin.Imaging;

/// <summary>A drawing that is made from the top down. It holds no script and no link, and text in it stays text.</summary>
internal sealed class Svg(string title)
{
    public const string MediaType = "image/svg+xml";

    public const float Width = 720;
    public const float Margin = 24;

    public const string Ink = "#1f2328";
    public const string Muted = "#5b626b";
    public const string Rule = "#d9d6cf";

    private const float LineHeight = 20;

    // About what fits between the margins.
    private const int LineLength = 100;

    private static readonly XNamespace Namespace = "http://www.w3.org/2000/svg";

    private readonly List<XElement> _elements = [];

    /// <summary>Where the next part begins.</summary>
    public float Top { get; set; } = Margin;

    /// <summary>
    /// A colour such as #0072b2, mixed with a share of white. Unlike transparency, that does not show overlaps.
    /// </summary>
    public static string Paler(string colour, double share) =>
        Colour(Convert.FromHexString(colour[1..]).Select(level => (byte)double.Lerp(level, 255, share)));

    /// <summary>Red, green and blue in CSS notation.</summary>
    public static string Colour(IEnumerable<byte> levels) => $"#{Convert.ToHexString([.. levels])}";

    public void Text(Vector2 at, string text, string anchor = "start", string colour = Ink, int size = 14, bool bold = false) =>
        Add("text", ("x", at.X), ("y", at.Y), ("text-anchor", anchor), ("fill", colour), ("font-size", size),
            ("font-weight", bold ? 600 : 400)).Add(Legal(text));

    /// <summary>Sentences across the drawing, wrapped at spaces.</summary>
    public void Paragraph(string text)
    {
        var lines = new List<string>();
        foreach (string word in text.Split(' '))
        {
            if (lines is [.., string last] && last.Length + word.Length < LineLength)
            {
                lines[^1] = $"{last} {word}";
            }
            else
            {
                lines.Add(word);
            }
        }

        Add("desc").Add(Legal(text));
        lines.ForEach(line => Text(new(Margin, Top += LineHeight), line, colour: Muted, size: 13));
    }

    public void Rectangle(RectangleF box, string fill, float opacity = 1, string stroke = "none") =>
        Add("rect", [.. Place(box), ("fill", fill), ("fill-opacity", opacity), ("stroke", stroke)]);

    public void Image(RectangleF box, Jpeg picture, bool mirrored = false) =>
        Add("image", [.. Place(box), ("preserveAspectRatio", "none"), ("href", picture.DataUri)])
            .SetAttributeValue("transform", mirrored ? $"matrix(-1 0 0 1 {Spell(box.Left + box.Right)} 0)" : null);

    public void Dot(Vector2 at, float radius, string fill) =>
        Add("circle", ("cx", at.X), ("cy", at.Y), ("r", radius), ("fill", fill), ("stroke", "#fff"), ("stroke-width", 2));

    public void Line(IEnumerable<Vector2> points, string colour, float width, float opacity = 1) => Add(
        "polyline", ("points", Spell(points)), ("fill", "none"), ("stroke", colour), ("stroke-width", width),
        ("stroke-opacity", opacity), ("stroke-linecap", "round"), ("stroke-linejoin", "round"));

    /// <summary>The area within closed curves, of which the inner ones are holes.</summary>
    public void Area(IEnumerable<Vector2[]> curves, string fill, float opacity = 1) => Add(
        "path", ("d", string.Concat(curves.Select(curve => $"M{Spell(curve)}Z"))), ("fill", fill), ("fill-opacity", opacity),
        ("fill-rule", "evenodd"));

    public override string ToString()
    {
        float height = Top + Margin;
        XElement root = Element(
            "svg", ("viewBox", $"0 0 {Spell(Width)} {Spell(height)}"), ("width", Width), ("height", height), ("role", "img"),
            ("font-family", "system-ui, sans-serif"));
        root.Add(
            new XElement(Namespace + "title", Legal(title)),
            Element("rect", ("width", "100%"), ("height", "100%"), ("fill", "#fff")),
            _elements);
        return root.ToString(SaveOptions.DisableFormatting);
    }

    private static (string, object)[] Place(RectangleF box) =>
        [("x", box.X), ("y", box.Y), ("width", box.Width), ("height", box.Height)];

    private static string Spell(float value) => value.ToString("0.##", CultureInfo.InvariantCulture);

    private static string Spell(IEnumerable<Vector2> points) =>
        string.Join(' ', points.Select(point => $"{Spell(point.X)},{Spell(point.Y)}"));

    // XML cannot hold most control characters, even escaped, and a file's name can.
    private static string Legal(string text) =>
        string.Concat(text.EnumerateRunes().Select(rune => IsLegal(rune) ? rune : Rune.ReplacementChar));

    private static bool IsLegal(Rune rune) => !rune.IsBmp || XmlConvert.IsXmlChar((char)rune.Value);

    private static XElement Element(string name, params (string Name, object Value)[] attributes) => new(
        Namespace + name,
        attributes.Select(each => new XAttribute(each.Name, each.Value is float number ? Spell(number) : each.Value)));

    private XElement Add(string name, params (string, object)[] attributes)
    {
        _elements.Add(Element(name, attributes));
        return _elements[^1];
    }
}
