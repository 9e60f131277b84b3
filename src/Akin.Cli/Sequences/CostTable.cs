using Akin.Files;

namespace Akin.Cli;

/// <summary>A table with a row for each symbol changed from and a column for each changed to. ε is the empty symbol.</summary>
internal static class CostTable
{
    // No Unicode scalar value is negative.
    private const int Empty = -1;

    public static EditCosts Read(InputSource file)
    {
        string path = file.Name;
        Table table = Table.Read(file, row => Enumerable.Range(1, row.Count).Any(column => IsEmptySymbol(row[column])))
            ?? throw new InputException(path, "No column is headed ε (or eps). That column holds the costs of deletions.");
        Dictionary<int, int> columns = Headings(Enumerable.Range(1, table.Header.Count - 1).Select(i => (table.Header, i)))
            .ToDictionary(each => each.Key, each => each.Value.Column);
        Dictionary<int, TableRow> rows = Headings(table.Rows.Select(row => (row, 0)))
            .ToDictionary(each => each.Key, each => each.Value.Row);
        if (table.Rows.FirstOrDefault(row => row.Count > table.Header.Count) is { } overlong)
        {
            throw overlong.Error("The row has more cells than the header.");
        }

        if (!rows.ContainsKey(Empty))
        {
            throw new InputException(path, "No row is headed ε (or eps). That row holds the costs of insertions.");
        }

        int[] from = [.. rows.Keys.Where(symbol => symbol != Empty)], to = [.. columns.Keys.Where(symbol => symbol != Empty)];
        double[,] substitutions = new double[from.Length, to.Length];
        for (int i = 0; i < from.Length; i++)
        {
            for (int j = 0; j < to.Length; j++)
            {
                substitutions[i, j] = Cost(from[i], to[j]);
            }
        }

        double[] deletions = [.. from.Select(symbol => Cost(symbol, Empty))];
        double[] insertions = [.. to.Select(symbol => Cost(Empty, symbol))];
        try
        {
            return EditCosts.FromTable(from, to, substitutions, deletions, insertions);
        }
        catch (ArgumentException refusal)
        {
            throw new InputException(path, refusal.Message, inner: refusal);
        }

        double Cost(int source, int target) => rows[source].Number(columns[target]) is >= 0 and double cost
            ? cost
            : throw rows[source].Error($"The cost in column {columns[target] + 1} is negative.");
    }

    // Windows-1252 has no ε, so it can also be spelled out.
    private static bool IsEmptySymbol(string cell) => cell == "ε" || cell.ToLowerInvariant() is "eps" or "epsilon";

    private static Dictionary<int, (TableRow Row, int Column)> Headings(IEnumerable<(TableRow Row, int Column)> cells)
    {
        var headings = new Dictionary<int, (TableRow, int)>();
        foreach ((TableRow row, int column) in cells)
        {
            int symbol = IsEmptySymbol(row[column]) ? Empty
                : Symbols.FromText(row[column]) is [int only] ? only
                : throw row.Error($"'{row[column]}' in column {column + 1} is not one symbol. Put a space or a comma in quotes.");
            if (!headings.TryAdd(symbol, (row, column)))
            {
                throw row.Error($"'{row[column]}' heads two rows or two columns.");
            }
        }

        return headings;
    }
}
