using Microsoft.Data.Sqlite;

namespace Akin.Spotting;

/// <summary>A row of the table of pages. A page that is analysed again gets a new id.</summary>
internal sealed record StoredPage(long Id, string Name, ScanSource Source, int Width, int Height, float TextHeight, int Words);

/// <summary>Reads and writes the pages of an index.</summary>
internal sealed class PageTable(IndexFile file)
{
    private readonly string _folder = Path.GetDirectoryName(Path.GetFullPath(file.Path))!;

    /// <summary>In the order of their names.</summary>
    public List<StoredPage> All()
    {
        const string Columns = "id, name, path, relative_path, frame, bytes, modified, sha256, width, height, text_height, words";
        List<StoredPage> pages = file.Query(Page, $"SELECT {Columns} FROM pages ORDER BY name");
        return pages.TrueForAll(IsSound) && pages.DistinctBy(page => page.Name).Count() == pages.Count
            ? [.. pages.OrderBy(page => PageNames.SortKey(page.Name), StringComparer.Ordinal)]
            : throw file.Damaged("The list of pages cannot be read.");
    }

    public PageSketch Sketch(StoredPage page) => Only(page, file.Query(
        row => PageSketch.FromBytes(Blob(row, 0), Blob(row, 1), Blob(row, 2), Blob(row, 3)),
        "SELECT codebook, line_starts, codes, edges FROM sketches WHERE page = ?1",
        page.Id));

    /// <param name="page">The page.</param>
    /// <param name="number">The line, from 0.</param>
    /// <param name="frames">How many frames the page's sketch has for it.</param>
    public TextLine Line(StoredPage page, int number, int frames)
    {
        const string Select = "SELECT strip FROM lines WHERE page = ?1 AND number = ?2";
        byte[] bytes = Only(page, file.Query(row => Blob(row, 0), Select, page.Id, number));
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
    public void Move(StoredPage page, ScanSource source) => file.Execute(
        "UPDATE pages SET path = ?2, relative_path = ?3, modified = ?4 WHERE id = ?1",
        page.Id, source.Path, Relative(source), source.Modified);

    public void Remove(StoredPage page) => file.Execute("DELETE FROM pages WHERE id = ?1", page.Id);

    private static byte[] Blob(SqliteDataReader row, int column) => row.GetFieldValue<byte[]>(column);

    private static bool IsSound(StoredPage page) =>
        page is { Width: > 0, Height: > 0, Words: >= 0, TextHeight: >= 0, Source: { Frame: >= 0, Path.Length: > 0 } }
        && !page.Source.Path.Contains('\0');

    private StoredPage Page(SqliteDataReader row)
    {
        string path = Locate(row.GetString(2), row.GetString(3));
        var source = new ScanSource(path, row.GetInt32(4), row.GetInt64(5), row.GetInt64(6), row.GetString(7));
        (int width, int height) = (row.GetInt32(8), row.GetInt32(9));
        return new StoredPage(row.GetInt64(0), row.GetString(1), source, width, height, row.GetFloat(10), row.GetInt32(11));
    }

    private T Only<T>(StoredPage page, List<T> rows) => rows is [T only]
        ? only
        : throw new InputException(file.Path, $"Part of {page.Name} is missing: it was just indexed again, or is damaged.");

    private string Relative(ScanSource source) =>
        Path.GetRelativePath(_folder, source.Path).Replace(Path.DirectorySeparatorChar, '/');

    // The index may have been moved by itself, or together with its scans.
    private string Locate(string path, string relativePath)
    {
        string beside = relativePath.Contains('\0') ? path : Path.GetFullPath(relativePath, _folder);
        return beside != path && !File.Exists(path) && File.Exists(beside) ? beside : path;
    }
}
