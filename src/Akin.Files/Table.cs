using nietras.SeparatedValues;

namespace Akin.Files;

/// <summary>
/// A table separated by tabs, semicolons or commas, without its blank rows and whatever stands above its header.
/// </summary>
internal sealed record Table(TableRow Header, IReadOnlyList<TableRow> Rows)
{
    /// <summary>Commas come last because the other two kinds of table may hold decimal commas.</summary>
    public const string Separators = "\t;,";

    /// <summary>In rows. Titles and notes above a table are short, and a wrong separator should not cost a whole pass.</summary>
    public const int LongestPreamble = 50;

    /// <summary>Reads the table under the first row that <paramref name="isHeader"/> accepts; null if there is none.</summary>
    public static Table? Read(InputSource source, Func<TableRow, bool> isHeader)
    {
        using TextFile file = TextFile.Open(source);
        return Read(file, isHeader);
    }

    /// <inheritdoc cref="Read(InputSource, Func{TableRow, bool})"/>
    public static Table? Read(TextFile file, Func<TableRow, bool> isHeader)
    {
        foreach (char separator in Separators)
        {
            if (Split(file, separator).Take(LongestPreamble).FirstOrDefault(isHeader) is { } header)
            {
                return new Table(header, [.. Below(header.Line, file, separator)]);
            }
        }

        return null;
    }

    /// <summary>The rows after a line, read as they are enumerated.</summary>
    public static IEnumerable<TableRow> Below(int line, TextFile file, char separator) =>
        Split(file, separator).Where(row => row.Line > line).Select(Closed);

    private static IEnumerable<TableRow> Split(TextFile file, char separator)
    {
        // In tab-separated text a quotation mark is usually just a character.
        using SepReader reader = new SepReaderOptions(new Sep(separator))
        {
            HasHeader = false,
            DisableColCountCheck = true,
            DisableQuotesParsing = separator == '\t',
        }.From(file.Read());

        for (int line = 1; Next(reader, file.Path) is { } cells; line++)
        {
            var row = new TableRow(file.Path, line, separator, cells);
            line += cells.Sum(cell => cell.AsSpan().Count('\n'));
            if (row.Count > 0)
            {
                yield return row;
            }
        }
    }

    private static string[]? Next(SepReader reader, string path)
    {
        try
        {
            if (!reader.MoveNext())
            {
                return null;
            }
        }
        catch (NotSupportedException failure)
        {
            throw new InputException(path, "A row is too long. Is a quotation mark left open?", inner: failure);
        }

        SepReader.Row row = reader.Current;
        var cells = new string[row.ColCount];
        for (int i = 0; i < cells.Length; i++)
        {
            cells[i] = row[i].ToString();
        }

        return cells;
    }

    private static TableRow Closed(TableRow row) => row.HasOpenQuote
        ? throw row.Error("A quotation mark is left open. Put a cell that holds one in quotes, and double the mark.")
        : row;
}
