using Microsoft.Data.Sqlite;

namespace Akin.Spotting.Storage;

/// <summary>A row of the table of pages.</summary>
/// <param name="Id">A page that is read again gets a new one.</param>
/// <param name="Name">Follows its scan when that is renamed.</param>
/// <param name="FirstName">The name under which it was first indexed, by which transcripts and links may still know it.</param>
/// <param name="Source">Its scan.</param>
/// <param name="Width">Of the scan, in pixels.</param>
/// <param name="Height">Of the scan, in pixels.</param>
/// <param name="TextHeight">The x-height of its body text, in pixels.</param>
/// <param name="Words">About how many words it holds.</param>
/// <param name="Lines">How many line images it has.</param>
/// <param name="Encoder">What wrote its blobs.</param>
/// <param name="FramesChecksum">Being part of the row, it also tells a reader that the frames were rewritten.</param>
/// <param name="Model">The checksum of the taught model that made its frames; null if none did.</param>
internal sealed record StoredPage(
    long Id,
    string Name,
    string FirstName,
    ScanSource Source,
    int Width,
    int Height,
    float TextHeight,
    int Words,
    int Lines,
    EncoderId Encoder,
    long? FramesChecksum,
    long? Model);

/// <summary>Reads and writes pages, with their frames and their line images.</summary>
internal sealed class PageTable(IndexConnection db)
{
    private const string Columns = """
        name, first_name, path, relative_path, frame, bytes, modified, sha256,
        width, height, text_height, words, lines, encoder, encoder_version, frames_checksum, model
        """;

    // An id alone may be another page's, in a file that has taken the index's place since the row was read.
    // The cast converts a value of another type just as reading the row did.
    private const string SamePage = "(id, sha256, CAST(frame AS INTEGER), encoder, encoder_version) = (?1, ?2, ?3, ?4, ?5)";
    private const string OfPage = $"page = (SELECT id FROM pages WHERE {SamePage})";

    private const string SelectFeatures = "SELECT data, checksum FROM features WHERE page = ?1 AND frames_checksum = ?2";

    /// <summary>In no order.</summary>
    public List<StoredPage> All()
    {
        List<StoredPage> pages = db.Query(Page, $"SELECT id, {Columns} FROM pages");
        return pages.TrueForAll(IsSound) && pages.DistinctBy(page => page.Name).Count() == pages.Count
            ? pages
            : throw new InvalidDataException("The list of pages cannot be read.");
    }

    /// <summary>Whether the page still has this name and this scan.</summary>
    public bool Has(StoredPage page) =>
        db.Number("SELECT count(*) FROM pages WHERE name = ?1 AND sha256 = ?2", page.Name, page.Source.Sha256) > 0;

    public EncodedPage Read(StoredPage page) =>
        new(page.Encoder, page.Width, page.Height, page.TextHeight, page.Words, Frames(page), LineImages(page))
        {
            LineFeatures = LineFeatures(page),
            Model = page.Model,
        };

    public byte[] Frames(StoredPage page) => Expect(1, page, db.Query(
        row => row.GetVerified(0, page.FramesChecksum), $"SELECT data FROM frames WHERE {OfPage}", Key(page)))[0];

    public byte[] LineImage(StoredPage page, int number) => Expect(1, page, db.Query(
        LineBlob, $"SELECT image, image_checksum FROM lines WHERE {OfPage} AND number = ?6", Key(page, number)))[0];

    public byte[][] LineImages(StoredPage page) => Expect(page.Lines, page, db.Query(
        LineBlob, $"SELECT image, image_checksum FROM lines WHERE {OfPage} ORDER BY number", Key(page)));

    /// <summary>Features rewritten since the page's row was read count as missing: they do not go with its frames.</summary>
    public byte[] LineFeatures(StoredPage page, int number) => Expect(1, page, db.Query(
        LineBlob, $"{SelectFeatures} AND number = ?3", page.Id, page.FramesChecksum ?? 0, number))[0];

    /// <summary>Gives a page the frames and features that another model made of its line images, unless it has gone.</summary>
    public void ReplaceFrames(StoredPage page, EncodedPage encoded)
    {
        const string Update = $"UPDATE pages SET words = ?6, frames_checksum = ?7, model = ?8 WHERE {SamePage} RETURNING id";
        object model = encoded.Model ?? (object)DBNull.Value;
        if (db.Query(_ => true, Update, Key(page, encoded.Words, Blobs.Checksum(encoded.Frames), model)) is [_])
        {
            PutFrames(page.Id, encoded);
        }
    }

    public void Add(string name, string firstName, ScanSource source, EncodedPage page)
    {
        const string Values = "?1, ?2, ?3, ?4, ?5, ?6, ?7, ?8, ?9, ?10, ?11, ?12, ?13, ?14, ?15, ?16, ?17";
        long id = db.Number(
            $"INSERT INTO pages ({Columns}) VALUES ({Values}) RETURNING id",
            name, firstName, source.Path, Relative(source), source.Frame, source.Bytes, source.Modified, source.Sha256,
            page.Width, page.Height, page.TextHeight, page.Words, page.LineImages.Length,
            page.Encoder.Name, page.Encoder.Version, Blobs.Checksum(page.Frames), page.Model ?? (object)DBNull.Value);
        PutFrames(id, page);
        foreach ((int number, byte[] image) in page.LineImages.Index())
        {
            const string Insert = "INSERT INTO lines (page, number, image_checksum, image) VALUES (?1, ?2, ?3, ?4)";
            db.Execute(Insert, id, number, Blobs.Checksum(image), image);
        }
    }

    /// <summary>Notes the new place or date of a page's scan.</summary>
    public void Relocate(StoredPage page, ScanSource source) => db.Execute(
        $"UPDATE pages SET path = ?6, relative_path = ?7, modified = ?8 WHERE {SamePage}",
        Key(page, source.Path, Relative(source), source.Modified));

    /// <summary>Renames pages, and their lessons with them. They may swap names among themselves.</summary>
    public void Rename(IReadOnlyList<(StoredPage Page, string Name)> pages)
    {
        // No page's name begins with two slashes.
        static string Interim(StoredPage page) => FormattableString.Invariant($"//{page.Id}");
        foreach ((StoredPage page, _) in pages)
        {
            Rename(page, page.Name, Interim(page));
        }

        foreach ((StoredPage page, string name) in pages)
        {
            Rename(page, Interim(page), name);
        }
    }

    /// <summary>Its frames and line images go with it. Its lessons stay.</summary>
    public void Remove(StoredPage page) => db.Execute($"DELETE FROM pages WHERE {SamePage}", Key(page));

    /// <summary>The parameters of <see cref="SamePage"/>, and then any others.</summary>
    private static object[] Key(StoredPage page, params object[] more) =>
        [page.Id, page.Source.Sha256, page.Source.Frame, page.Encoder.Name, page.Encoder.Version, .. more];

    private static byte[]? LineBlob(SqliteDataReader row) => row.GetVerified(0, row.GetChecksum(1));

    private static byte[][] Expect(int count, StoredPage page, List<byte[]?> blobs) =>
        blobs.Count == count && !blobs.Contains(null)
            ? [.. blobs.OfType<byte[]>()]
            : throw new InvalidDataException($"A part of {page.Name} is missing or has changed.");

    private static bool IsSound(StoredPage page) =>
        page is { Width: > 0, Height: > 0, Words: >= 0, Lines: >= 0, TextHeight: >= 0, Encoder.Version: > 0 }
        && page.Source is { Frame: >= 0, Bytes: >= 0, Path.Length: > 0 } && !page.Source.Path.Contains('\0');

    /// <summary>An encoder that gives no features leaves no rows.</summary>
    private byte[][] LineFeatures(StoredPage page) =>
        db.Number("SELECT count(*) FROM features WHERE page = ?1", page.Id) == 0
            ? [.. Enumerable.Repeat<byte[]>([], page.Lines)]
            : Expect(page.Lines, page, db.Query(
                LineBlob, $"{SelectFeatures} ORDER BY number", page.Id, page.FramesChecksum ?? 0));

    private void PutFrames(long id, EncodedPage page)
    {
        db.Execute("REPLACE INTO frames (page, data) VALUES (?1, ?2)", id, page.Frames);
        long frames = Blobs.Checksum(page.Frames);
        foreach ((int number, byte[] features) in page.LineFeatures.Index().Where(line => line.Item.Length > 0))
        {
            const string Replace = "REPLACE INTO features VALUES (?1, ?2, ?3, ?4, ?5)";
            db.Execute(Replace, id, number, frames, Blobs.Checksum(features), features);
        }
    }

    private void Rename(StoredPage page, string from, string to)
    {
        db.Execute($"UPDATE pages SET name = ?6 WHERE {SamePage}", Key(page, to));
        db.Lessons.MoveAll(from, to, page.Source.Sha256);
    }

    private StoredPage Page(SqliteDataReader row)
    {
        string path = Locate(row.GetString(3), row.GetString(4));
        return new StoredPage(
            row.GetInt64(0),
            Name: row.GetString(1),
            FirstName: row.GetString(2),
            new ScanSource(path, Frame: row.GetInt32(5), Bytes: row.GetInt64(6), Modified: row.GetInt64(7), row.GetString(8)),
            Width: row.GetInt32(9),
            Height: row.GetInt32(10),
            TextHeight: row.GetFloat(11),
            Words: row.GetInt32(12),
            Lines: row.GetInt32(13),
            new EncoderId(row.GetString(14), row.GetInt32(15)),
            row.GetChecksum(16),
            Model: row.GetChecksum(17));
    }

    private string Relative(ScanSource source) =>
        Path.GetRelativePath(db.Folder, source.Path).Replace(Path.DirectorySeparatorChar, '/');

    // The index may have been moved by itself, or together with its scans.
    private string Locate(string path, string relativePath)
    {
        string beside = relativePath.Contains('\0') ? path : Path.GetFullPath(relativePath, db.Folder);
        return beside != path && !File.Exists(path) && File.Exists(beside) ? beside : path;
    }
}
