namespace Akin.Spotting;

/// <summary>Reads and writes what an index was taught, and the letters that it learned from that.</summary>
internal sealed class LessonTable(IndexFile file)
{
    public List<Transcription> All() => file.Query(
        row => new Transcription(
            new Region(row.GetString(0), row.GetInt32(1), row.GetInt32(2), row.GetInt32(3), row.GetInt32(4)), row.GetString(5)),
        "SELECT page, x, y, width, height, text FROM lessons ORDER BY page, y, x, width, height");

    public Alphabet? Alphabet() =>
        file.Query(row => row.GetFieldValue<byte[]>(0), "SELECT model FROM letters") is [byte[] model]
            ? file.Decode(() => AlphabetCodec.Decode(model))
            : null;

    /// <summary>In one transaction. Lessons that another process added meanwhile stay.</summary>
    public void Update(IEnumerable<Transcription> removed, IEnumerable<Transcription> added, Alphabet alphabet) =>
        file.InTransaction(() =>
    {
        foreach ((Region place, _) in removed)
        {
            file.Execute(
                "DELETE FROM lessons WHERE (page, x, y, width, height) = (?1, ?2, ?3, ?4, ?5)",
                place.Page,
                place.X,
                place.Y,
                place.Width,
                place.Height);
        }

        foreach ((Region place, string text) in added)
        {
            file.Execute(
                "REPLACE INTO lessons VALUES (?1, ?2, ?3, ?4, ?5, ?6)",
                place.Page,
                place.X,
                place.Y,
                place.Width,
                place.Height,
                text);
        }

        file.Execute("REPLACE INTO letters VALUES (1, ?1)", AlphabetCodec.Encode(alphabet));
    });
}
