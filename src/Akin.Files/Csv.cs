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
        bool isFormula = text.AsSpan().TrimStart() is ['=' or '+' or '-' or '@', ..]
            && !double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out _);
        string inert = isFormula ? $"'{text}" : text;
        return inert.AsSpan().ContainsAny(NeedQuotes) ? $"\"{inert.Replace("\"", "\"\"")}\"" : inert;
    }
}
