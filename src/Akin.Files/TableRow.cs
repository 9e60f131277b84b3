using System.Globalization;
using System.Text.RegularExpressions;

namespace Akin.Files;

/// <summary>A row of a <see cref="Table"/>. Its cells are unquoted, and trimmed outside their quotes.</summary>
internal sealed partial class TableRow
{
    private readonly string _path;
    private readonly char _separator;
    private readonly string[] _rawCells;
    private readonly string[] _cells;

    public TableRow(string path, int line, char separator, string[] rawCells)
    {
        (_path, Line, _separator, _rawCells) = (path, line, separator, rawCells);
        _cells = [.. rawCells.Select(cell => Unquote(cell.Trim()))];
        Count = Array.FindLastIndex(_cells, cell => cell.Length > 0) + 1;
        HasOpenQuote = rawCells.Any(cell => cell.AsSpan().ContainsAny('\r', '\n') && !IsQuoted(cell.Trim()));
    }

    public int Line { get; }

    /// <summary>The number of cells up to the last that holds something.</summary>
    public int Count { get; }

    /// <summary>With the empty ones at the end.</summary>
    public string[] AllCells => _cells;

    /// <summary>Whether a stray quotation mark made this row swallow the next.</summary>
    public bool HasOpenQuote { get; }

    /// <summary>A cell; empty if the row has no such column.</summary>
    public string this[int column] => (uint)column < Count ? _cells[column] : "";

    // 1,250 is a thousand and more in English and one and a quarter in German.
    [GeneratedRegex(@"^[1-9]\d{0,2},\d{3}$")]
    private static partial Regex ThousandsOrDecimals { get; }

    /// <summary>The first column that holds the first of these names to occur, in any case; -1 if none does.</summary>
    public int Find(params IEnumerable<string> names) => names
        .Select(name => Array.FindIndex(_cells, cell => cell.Trim().Equals(name, StringComparison.OrdinalIgnoreCase)))
        .FirstOrDefault(column => column >= 0, -1);

    /// <summary>A cell of prose, in which quotation marks may be part of the text.</summary>
    /// <remarks>
    /// Between tabs, programs quote either every cell, the header's too, or just those that hold a quotation mark, which
    /// they then double. Any other marks are the text's own.
    /// </remarks>
    public string Prose(int column, TableRow header)
    {
        string cell = this[column];
        if (_separator != '\t' || cell.Length == 0 || IsQuoted(header._rawCells[column].Trim()))
        {
            return cell;
        }

        string raw = _rawCells[column].Trim();
        return cell.Contains('"') && raw == $"\"{cell.Replace("\"", "\"\"")}\"" ? cell : raw;
    }

    /// <summary>A cell as a finite number, with a decimal point or a decimal comma.</summary>
    public double Number(int column)
    {
        string cell = this[column].Trim();
        if (cell.Length == 0)
        {
            throw Error($"Column {column + 1} needs a number.");
        }

        if (_separator != ';' && ThousandsOrDecimals.IsMatch(cell))
        {
            throw Error($"'{cell}' in column {column + 1} can be read in two ways. Use a decimal point and no grouping.");
        }

        string plain = cell.Replace(',', '.').Replace('−', '-');
        return double.TryParse(plain, NumberStyles.Float, CultureInfo.InvariantCulture, out double x) && double.IsFinite(x)
            ? x
            : throw Error($"'{cell}' in column {column + 1} is not a number.");
    }

    public InputException Error(string cause) => new(_path, cause, Line);

    private static bool IsQuoted(string cell) => cell is ['"', .., '"'];

    private static string Unquote(string cell) => IsQuoted(cell) ? cell[1..^1].Replace("\"\"", "\"") : cell;
}
