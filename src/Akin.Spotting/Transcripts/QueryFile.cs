using Akin.Files;

namespace Akin.Spotting;

/// <summary>A query by example if it has a region, which its text then only names; otherwise a typed query.</summary>
internal sealed record QueryRow(Region? Region, string? Text, int Line);

/// <summary>A table of queries, with some of the columns page, x, y, w, h and text.</summary>
internal static class QueryFile
{
    public static IReadOnlyList<QueryRow> Read(string path)
    {
        Table table = Table.Read(path, row => new RegionColumns(row) is { HasText: true } or { HasPoint: true })
            ?? throw new InputException(path, "Queries need a header: text for words, or page, x, y, w and h for examples.");
        var columns = new RegionColumns(table.Header);
        return table.Rows.Count > 0
            ? [.. table.Rows.Select(row => Parse(row, columns))]
            : throw new InputException(path, "The file holds no queries below its header.");
    }

    private static QueryRow Parse(TableRow row, RegionColumns columns) => (columns.Text(row), columns.Region(row)) switch
    {
        (null, null) => throw row.Error("A query needs text, or a page with x and y."),
        var (text, region) => new QueryRow(region, text, row.Line),
    };
}
