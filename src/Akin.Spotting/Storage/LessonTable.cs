using Microsoft.Data.Sqlite;

namespace Akin.Spotting;

/// <summary>Reads and writes what an index was taught, and the letters that it learned from that.</summary>
/// <remarks>
/// A lesson holds for the scan that it was given on. If another takes that page's place, it is kept but not used.
/// </remarks>
internal sealed class LessonTable(IndexFile file)
{
    private const string IsCurrent = "(page, sha256) IN (SELECT name, sha256 FROM pages)";

    /// <summary>The pages that have changed since they were taught, and have not been taught again.</summary>
    public List<string> OutdatedPages() => file.Query(
        row => row.GetString(0), $"SELECT page FROM lessons EXCEPT SELECT page FROM lessons WHERE {IsCurrent} ORDER BY page");

    public List<Transcription> All() => file.Query(
        row => new Transcription(Place(row), row.GetString(5)),
        $"SELECT page, x, y, width, height, text FROM lessons WHERE {IsCurrent} ORDER BY page, y, x, width, height");

    public Alphabet? Alphabet() =>
        file.Query(row => row.GetFieldValue<byte[]>(0), "SELECT model FROM letters") is [byte[] model]
            ? file.Decode(() => AlphabetCodec.Decode(model))
            : null;

    /// <summary>In one transaction. Lessons that another process added meanwhile stay.</summary>
    public void Update(IEnumerable<Transcription> removed, IEnumerable<Transcription> added, Alphabet alphabet)
    {
        const string Delete = $"DELETE FROM lessons WHERE (page, x, y, width, height) = (?1, ?2, ?3, ?4, ?5) AND {IsCurrent}";
        const string Insert = "REPLACE INTO lessons SELECT ?1, ?2, ?3, ?4, ?5, ?6, sha256 FROM pages WHERE name = ?1";
        byte[] letters = AlphabetCodec.Encode(alphabet);
        file.InTransaction(() =>
        {
            foreach ((Region place, _) in removed)
            {
                file.Execute(Delete, place.Page, place.X, place.Y, place.Width, place.Height);
            }

            foreach ((Region place, string text) in added)
            {
                file.Execute(Insert, place.Page, place.X, place.Y, place.Width, place.Height, text);
            }

            file.Execute("REPLACE INTO letters VALUES (1, ?1)", letters);
        });
    }

    private static Region Place(SqliteDataReader row) =>
        new(row.GetString(0), row.GetInt32(1), row.GetInt32(2), row.GetInt32(3), row.GetInt32(4));
}
