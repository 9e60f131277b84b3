namespace Akin.Files;

/// <summary>
/// A file whose lines are literal text split at tabs, such as a label and a sequence. It is read as a table only where it
/// shows that it is one, by a header or by the name .csv, since commas and quotation marks are otherwise symbols.
/// </summary>
internal sealed class TwoColumns
{
    private readonly TextFile _file;
    private readonly char? _separator;
    private readonly int _headerLine;
    private readonly (int First, int Second)? _columns;

    /// <param name="file">The caller disposes it.</param>
    /// <param name="first">The heading of the first column, if there is a header.</param>
    /// <param name="second">That of the second.</param>
    public TwoColumns(TextFile file, string first, string second)
    {
        _file = file;
        (int Number, string Text)[] top = [.. file.Lines().Take(Table.LongestPreamble)];
        foreach ((int number, string text) in top.Where(line => line.Text.Contains(second, StringComparison.OrdinalIgnoreCase)))
        {
            foreach (char separator in Table.Separators)
            {
                var row = new TableRow(file.Path, number, separator, text.Split(separator));
                if (row.Find(first) >= 0 && row.Find(second) >= 0)
                {
                    (_headerLine, _columns) = (number, (row.Find(first), row.Find(second)));
                    _separator = separator == '\t' && !text.Contains('"') ? null : separator;
                    return;
                }
            }
        }

        if (file.Path.EndsWith(".csv", StringComparison.OrdinalIgnoreCase) && !top.Any(line => line.Text.Contains('\t')))
        {
            _separator = top.All(line => line.Text.Contains(';')) ? ';' : ',';
        }
    }

    public string Path => _file.Path;

    /// <summary>The lines that are not blank, without any empty cells after the second.</summary>
    public IEnumerable<(int Number, string[] Cells)> Lines()
    {
        IEnumerable<(int Number, string[] Cells)> lines = _separator is char separator
            ? Table.Below(_headerLine, _file, separator).Select(row => (row.Line, row.AllCells))
            : _file.Lines().Where(line => line.Number > _headerLine).Select(line => (line.Number, line.Text.Split('\t')));
        return lines.Select(line => (line.Number, Select(line.Number, line.Cells)));
    }

    private string[] Select(int line, string[] cells)
    {
        if (_columns is (int first, int second))
        {
            return [cells.ElementAtOrDefault(first) ?? "", cells.ElementAtOrDefault(second) ?? ""];
        }

        int count = Math.Max(Math.Min(2, cells.Length), Array.FindLastIndex(cells, cell => cell.Length > 0) + 1);
        return count > 2 && _separator is not null
            ? throw new InputException(Path, $"The row has {count} cells, not two. Quote one that holds a '{_separator}'.", line)
            : cells[..count];
    }
}
