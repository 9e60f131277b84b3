using Akin.Files;

namespace Akin.Spotting;

/// <summary>A transcript as a table with one word or line a row.</summary>
internal static class TranscriptTable
{
    public static List<Transcription> Read(TextFile file)
    {
        Table table = Table.Read(file, row => new RegionColumns(row) is { HasBox: true, HasText: true }) ?? throw new InputException(
            file.Path, "A transcript is PAGE XML, ALTO, or a table whose header names the columns page, x, y, w, h and text.");
        var columns = new RegionColumns(table.Header);
        var transcriptions = new List<Transcription>();
        foreach (TableRow row in table.Rows)
        {
            if (columns.Text(row) is { } text)
            {
                Region region = columns.Region(row) is { Width: > 0 } box ? box : throw row.Error("The text needs a box: x, y, w and h.");
                transcriptions.Add(new Transcription(region, text) { Source = new TranscriptSource(file.Path, row.Line) });
            }
        }

        return transcriptions;
    }
}
