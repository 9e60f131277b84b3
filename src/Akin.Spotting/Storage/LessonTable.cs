using System.Text;
using Microsoft.Data.Sqlite;

namespace Akin.Spotting.Storage;

/// <summary>A lesson, and the hash of the scan that it holds for. It is used only while its page has that scan.</summary>
internal sealed record StoredLesson(Transcription Lesson, string Sha256)
{
    public string Page => Lesson.Region.Page;
}

/// <summary>Reads and writes what an index was taught.</summary>
internal sealed class LessonTable(IndexConnection db)
{
    private const string Columns = "page, x, y, width, height, sha256, text";
    private const string Order = "ORDER BY page, y, x, width, height, sha256";

    /// <summary>Of the lessons' scans, boxes and texts, whatever their pages are called.</summary>
    public static long Checksum(IEnumerable<StoredLesson> lessons)
    {
        IEnumerable<string> lines = lessons.Select(each => FormattableString.Invariant(
            $"{each.Sha256}{PageNames.Frame(each.Page)} {each.Lesson.Region.Box} {each.Lesson.Text}"));
        return Blobs.Checksum(Encoding.UTF8.GetBytes(string.Join('\n', lines.Order(StringComparer.Ordinal))));
    }

    /// <summary>From the rows themselves: the unique index holds copies of their values, which may be damaged alone.</summary>
    public List<StoredLesson> All() => db.Query(Lesson, $"SELECT {Columns} FROM lessons NOT INDEXED {Order}");

    /// <summary>The lessons that hold for a page's scan.</summary>
    public List<StoredLesson> On(StoredPage page) =>
        db.Query(Lesson, $"SELECT {Columns} FROM lessons WHERE page = ?1 AND sha256 = ?2 {Order}", page.Name, page.Source.Sha256);

    /// <summary>The lessons that hold for the pages of an encoder.</summary>
    public List<StoredLesson> InUse(string encoder) => db.Query(
        Lesson,
        $"SELECT {Columns} FROM lessons WHERE (page, sha256) IN (SELECT name, sha256 FROM pages WHERE encoder = ?1)",
        encoder);

    /// <summary>In place of any in the very same box of the same scan.</summary>
    public void Add(StoredLesson lesson) =>
        db.Execute($"REPLACE INTO lessons ({Columns}) VALUES (?1, ?2, ?3, ?4, ?5, ?6, ?7)", Values(lesson));

    /// <summary>False if the index no longer has the lesson.</summary>
    public bool Remove(StoredLesson lesson) =>
        db.Execute($"DELETE FROM lessons WHERE ({Columns}) = (?1, ?2, ?3, ?4, ?5, ?6, ?7)", Values(lesson)) > 0;

    /// <summary>Gives the lessons of a scan another page name.</summary>
    public void MoveAll(string from, string to, string sha256) =>
        db.Execute("UPDATE OR REPLACE lessons SET page = ?2 WHERE page = ?1 AND sha256 = ?3", from, to, sha256);

    private static object[] Values(StoredLesson stored)
    {
        ((string page, int x, int y, int width, int height), string text) = stored.Lesson;
        return [page, x, y, width, height, stored.Sha256, text];
    }

    private static StoredLesson Lesson(SqliteDataReader row)
    {
        var box = new Region(row.GetString(0), row.GetInt32(1), row.GetInt32(2), row.GetInt32(3), row.GetInt32(4));
        return new StoredLesson(new Transcription(box, row.GetString(6)), row.GetString(5));
    }
}
