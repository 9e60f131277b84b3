using System.Globalization;
using Akin.Files;

namespace Akin.Spotting;

/// <summary>A transcript as a table with one word or line a row.</summary>
internal static class TranscriptTable
{
    /// <summary>Of an exported table.</summary>
    public const string Header = $"page,x,y,w,h,text,{Escaped}";

    // The column in which an exported row names the cells that got an apostrophe, lest a spreadsheet run them as formulas.
    private const string Escaped = "escaped";

    public static List<Transcription> Read(TextFile file)
    {
        Table table = Table.Read(file, row => new RegionColumns(row) is { HasBox: true, HasText: true })
            ?? throw new InputException(
                file.Path, "A transcript is PAGE XML, ALTO, or a table whose header names page, x, y, w, h and text.");
        (var columns, int escaped) = (new RegionColumns(table.Header), table.Header.Find(Escaped));
        var transcriptions = new List<Transcription>();
        foreach (TableRow row in table.Rows)
        {
            string Plain(string column, string cell) =>
                cell is ['\'', _, ..] && row[escaped].Split(' ').Contains(column) ? cell[1..] : cell;
            string? text = columns.Text(row);

            // An export may hold a lesson that was given from C# by a point. In any other table that is a mistake.
            Region region = columns.Region(row) is { } box && (box.Width > 0 || escaped >= 0)
                ? box with { Page = Plain("page", box.Page) }
                : throw row.Error("The row needs a box: x, y, w and h.");
            if (text is not null)
            {
                var source = new TranscriptSource(file.Path, row.Line);
                transcriptions.Add(new Transcription(region, Plain("text", text)) { Source = source });
            }
        }

        return transcriptions.Count > 0
            ? transcriptions
            : throw new InputException(file.Path, "The table holds no text below its header.");
    }

    /// <summary>As CSV with a byte-order mark, without which a spreadsheet misreads accents.</summary>
    public static void Write(TextWriter writer, IEnumerable<Transcription> transcriptions)
    {
        writer.WriteLine($"\uFEFF{Header}");
        foreach (((string page, int x, int y, int width, int height), string text) in transcriptions)
        {
            string size = width > 0 ? string.Create(CultureInfo.InvariantCulture, $"{width},{Math.Max(1, height)}") : ",";
            string escaped = $"{(Csv.IsFormula(page) ? "page" : "")} {(Csv.IsFormula(text) ? "text" : "")}".Trim();
            writer.WriteLine(
                string.Create(CultureInfo.InvariantCulture, $"{Csv.Cell(page)},{x},{y},{size},{Csv.Cell(text)},{escaped}"));
        }
    }
}
