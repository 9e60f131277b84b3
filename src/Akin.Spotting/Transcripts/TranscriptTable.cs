using Akin.Files;

namespace Akin.Spotting;

/// <summary>A transcript as a table with one word or line a row.</summary>
internal static class TranscriptTable
{
    public static List<Transcription> Read(TextFile file)
    {
        Table table = Table.Read(file, row => new RegionColumns(row) is { HasBox: true, HasText: true })
            ?? throw new InputException(
                file.Path, "A transcript is PAGE XML, ALTO, or a table whose header names page, x, y, w, h and text.");
        var columns = new RegionColumns(table.Header);
        var transcriptions = new List<Transcription>();
        foreach (TableRow row in table.Rows)
        {
            string? text = columns.Text(row);
            Region region = columns.Region(row) is { Width: > 0 } box
                ? box
                : throw row.Error("The row needs a box: x, y, w and h.");
            if (text is not null)
            {
                transcriptions.Add(new Transcription(region, text) { Source = new TranscriptSource(file.Path, row.Line) });
            }
        }

        return transcriptions.Count > 0
            ? transcriptions
            : throw new InputException(file.Path, "The table holds no text below its header.");
    }
}
