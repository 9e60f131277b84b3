using System.Buffers;
using System.Globalization;

namespace Akin.Files;

internal static class Csv
{
    // Spreadsheets in many locales split at semicolons.
    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",;\t\"\r\n");

    /// <summary>
    /// Text as a cell that stays text: quoted where needed, and behind an apostrophe if it could run as a formula.
    /// </summary>
    public static string Cell(string text)
    {
        string inert = IsFormula(text) ? $"'{text}" : text;
        return inert.AsSpan().ContainsAny(NeedQuotes) ? $"\"{inert.Replace("\"", "\"\"")}\"" : inert;
    }

    public static bool IsFormula(string text) => text.AsSpan().TrimStart() is ['=' or '+' or '-' or '@', ..]
        && !double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out _);
}
