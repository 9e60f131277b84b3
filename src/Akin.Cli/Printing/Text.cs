using System.Globalization;

namespace Akin.Cli;

/// <summary>How values look in results.</summary>
internal static class Text
{
    /// <summary>
    /// A user's text with its control characters spelled out, so that it cannot steer a terminal or split a row.
    /// </summary>
    public static string Printable(string text) => text.Any(char.IsControl)
        ? string.Concat(text.Select(character => char.IsControl(character) ? $"\\x{(int)character:x2}" : $"{character}"))
        : text;

    /// <summary>Fifteen digits, which hides the last-place error of sums such as 0.1 + 0.2.</summary>
    public static string Number(double value) => value == (int)value
        ? ((int)value).ToString(CultureInfo.InvariantCulture)
        : value.ToString("G15", CultureInfo.InvariantCulture);

    public static string Percent(double? share) => share is null ? "-" : $"{100 * share:F1} %";

    /// <summary>Rows as aligned columns: the first to the left, the others to the right.</summary>
    public static IEnumerable<string> Columns(IEnumerable<string[]> rows)
    {
        string[][] cells = [.. rows.Select(row => Array.ConvertAll(row, Printable))];
        int[] widths = [.. cells[0].Select((_, column) => cells.Max(row => row[column].Length))];
        return cells.Select(row =>
            string.Join(
                "  ", row.Select((cell, column) => column == 0 ? cell.PadRight(widths[0]) : cell.PadLeft(widths[column]))));
    }
}
