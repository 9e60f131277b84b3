using System.Security.Cryptography;
using Microsoft.Data.Sqlite;

namespace Akin.Spotting;

/// <summary>Where a page's scan is, and how to tell that it has not changed.</summary>
/// <param name="Path">The full path.</param>
/// <param name="Frame">The page within a multi-page file, from 0.</param>
/// <param name="Bytes">The file's length.</param>
/// <param name="Modified">When it was written, in UTC ticks.</param>
/// <param name="Sha256">Its content's hash, in hexadecimal.</param>
internal sealed record ScanSource(string Path, int Frame, long Bytes, long Modified, string Sha256)
{
    public static string Hash(Stream content) => Convert.ToHexStringLower(SHA256.HashData(content));
}

/// <summary>A row of the table of pages. A page that is analysed again gets a new id.</summary>
internal sealed record StoredPage(long Id, string Name, ScanSource Source, int Width, int Height, float TextHeight, int Words);

/// <summary>Reads and writes the pages of an index.</summary>
internal sealed class PageTable(IndexFile file)
{
    private readonly string _folder = Path.GetDirectoryName(Path.GetFullPath(file.Path))!;

    /// <summary>In the order of their names.</summary>
    public List<StoredPage> All() => file.Query(
        row => new StoredPage(
            row.GetInt64(0),
            row.GetString(1),
            new ScanSource(
                Locate(row.GetString(2), row.GetString(3)), row.GetInt32(4), row.GetInt64(5), row.GetInt64(6), row.GetString(7)),
            row.GetInt32(8),
            row.GetInt32(9),
            row.GetFloat(10),
            row.GetInt32(11)),
        "SELECT id, name, path, relative_path, frame, bytes, modified, sha256, width, height, text_height, words " +
        "FROM pages ORDER BY name");

    public PageSketch Sketch(StoredPage page) => Only(page, file.Query(
        row => PageSketch.FromBytes(Blob(row, 0), Blob(row, 1), Blob(row, 2), Blob(row, 3)),
        "SELECT codebook, line_starts, codes, edges FROM sketches WHERE page = ?1",
        page.Id));

    /// <param name="page">The page.</param>
    /// <param name="number">The line, from 0.</param>
    /// <param name="frames">How many frames the page's sketch has for it.</param>
    public TextLine Line(StoredPage page, int number, int frames)
    {
        byte[] bytes = Only(
            page, file.Query(row => Blob(row, 0), "SELECT strip FROM lines WHERE page = ?1 AND number = ?2", page.Id, number));
        return file.Decode(() => LineCodec.Decode(bytes, frames));
    }

    /// <summary>Adds a page in one transaction, in place of any of the same name.</summary>
    public void Put(string name, ScanSource source, PageRecord page) => file.InTransaction(() =>
    {
        file.Execute("DELETE FROM pages WHERE name = ?1", name);
        long id = file.Number(
            "INSERT INTO pages VALUES (NULL, ?1, ?2, ?3, ?4, ?5, ?6, ?7, ?8, ?9, ?10, ?11) RETURNING id",
            name, source.Path, Relative(source), source.Frame, source.Bytes, source.Modified, source.Sha256,
            page.Width, page.Height, page.TextHeight, page.Words);
        file.Execute("INSERT INTO sketches VALUES (?1, ?2, ?3, ?4, ?5)", [id, .. page.Sketch.ToBytes()]);
        foreach ((int number, byte[] line) in page.Lines.Index())
        {
            file.Execute("INSERT INTO lines VALUES (?1, ?2, ?3)", id, number, line);
        }
    });

    /// <summary>Notes the new place or date of a scan whose content is the same.</summary>
    public void Move(StoredPage page, ScanSource source) =>
        file.Execute(
            "UPDATE pages SET path = ?2, relative_path = ?3, modified = ?4 WHERE id = ?1",
            page.Id,
            source.Path,
            Relative(source),
            source.Modified);

    public void Remove(StoredPage page) => file.Execute("DELETE FROM pages WHERE id = ?1", page.Id);

    private static byte[] Blob(SqliteDataReader row, int column) => row.GetFieldValue<byte[]>(column);

    private T Only<T>(StoredPage page, List<T> rows) => rows is [T only]
        ? only
        : throw new InputException(
            file.Path, $"Part of page {page.Name} is missing: it has just been indexed again, or the index is damaged.");

    private string Relative(ScanSource source) =>
        Path.GetRelativePath(_folder, source.Path).Replace(Path.DirectorySeparatorChar, '/');

    // The index may have been moved by itself, or together with its scans.
    private string Locate(string path, string relativePath) =>
        !relativePath.Contains('\0') && Path.GetFullPath(relativePath, _folder) is string beside
            && beside != path && !File.Exists(path) && File.Exists(beside)
            ? beside
            : path;
}
