using System.Text.RegularExpressions;
using Akin.Files;

namespace Akin.Spotting;

/// <summary>The columns page, x, y, w, h and text, which tables of transcripts and of queries share.</summary>
internal sealed partial class RegionColumns(TableRow header)
{
    /// <summary>Far beyond the edge of any page, and small enough that sums of coordinates fit an integer.</summary>
    public const int LargestCoordinate = 100_000_000;

    private readonly int _page = header.Find("page");
    private readonly int _x = header.Find("x");
    private readonly int _y = header.Find("y");
    private readonly int _width = header.Find("w", "width");
    private readonly int _height = header.Find("h", "height");
    private readonly int _text = header.Find("text");

    public bool HasText => _text >= 0;

    public bool HasPoint => _page >= 0 && _x >= 0 && _y >= 0;

    public bool HasBox => HasPoint && _width >= 0 && _height >= 0;

    // 1.250 is a thousand and more in German.
    [GeneratedRegex(@"^[1-9][.,]\d{3}$")]
    private static partial Regex Grouped { get; }

    /// <summary>The row's text in NFC, or null if it has none.</summary>
    public string? Text(TableRow row)
    {
        if (row.Count > header.Count)
        {
            throw row.Error($"The row has {row.Count} cells and the header {header.Count}. Does the text hold the separator?");
        }

        return Nfc(row.Prose(_text, header)) is { Length: > 0 } text ? text : null;
    }

    /// <summary>The row's box or point, or null if it has no coordinates.</summary>
    public Region? Region(TableRow row)
    {
        bool isBox = row[_width].Length > 0 || row[_height].Length > 0;
        if (!isBox && row[_x].Length == 0 && row[_y].Length == 0)
        {
            return null;
        }

        string page = row[_page].Length > 0 ? row[_page] : throw row.Error("The row has coordinates and no page.");
        var point = new Region(page, Pixels(row, _x, "x"), Pixels(row, _y, "y"));
        Region box = isBox ? point with { Width = Pixels(row, _width, "w"), Height = Pixels(row, _height, "h") } : point;
        return !isBox || box is { Width: > 0, Height: > 0 }
            ? box
            : throw row.Error("A box needs a width and a height of 1 or more.");
    }

    // Normalising refuses this one character, which a byte-order mark becomes when its bytes are swapped.
    private static string Nfc(string text) => text.Replace('\uFFFE', '\uFFFD').Trim().Normalize();

    private static int Pixels(TableRow row, int column, string name)
    {
        if (Grouped.IsMatch(row[column]))
        {
            throw row.Error($"{name} can be read in two ways: {row[column]}. Write whole pixels, with no grouping.");
        }

        double value = row[column].Length > 0 ? row.Number(column) : throw row.Error($"The row has no {name}.");
        return Math.Abs(value) <= LargestCoordinate
            ? (int)Math.Round(value)
            : throw row.Error($"{name} is too large: {row[column]}.");
    }
}
