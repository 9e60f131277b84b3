using Microsoft.Data.Sqlite;

namespace Akin.Spotting.Storage;

/// <summary>The tables of an index, and the numbers in its header that tell it from other files and formats.</summary>
internal static class IndexFormat
{
    /// <summary>Raise it, with a migration, when the tables change. An encoder's blobs have a version of their own.</summary>
    public const int Current = 2;

    // "Akin" in ASCII.
    private const int ApplicationId = 0x416B696E;

    private const string Tables = """
        CREATE TABLE pages (
            id INTEGER PRIMARY KEY AUTOINCREMENT, name TEXT NOT NULL UNIQUE, first_name TEXT NOT NULL,
            path TEXT NOT NULL, relative_path TEXT NOT NULL, frame INTEGER NOT NULL,
            bytes INTEGER NOT NULL, modified INTEGER NOT NULL, sha256 TEXT NOT NULL,
            width INTEGER NOT NULL, height INTEGER NOT NULL, text_height REAL NOT NULL,
            words INTEGER NOT NULL, lines INTEGER NOT NULL,
            encoder TEXT NOT NULL, encoder_version INTEGER NOT NULL, frames_checksum INTEGER NOT NULL, model INTEGER);
        CREATE TABLE frames (page INTEGER PRIMARY KEY REFERENCES pages ON DELETE CASCADE, data BLOB NOT NULL);
        CREATE TABLE lines (
            page INTEGER NOT NULL REFERENCES pages ON DELETE CASCADE, number INTEGER NOT NULL,
            image_checksum INTEGER NOT NULL, image BLOB NOT NULL, UNIQUE (page, number));
        CREATE TABLE features (
            page INTEGER NOT NULL REFERENCES pages ON DELETE CASCADE, number INTEGER NOT NULL,
            frames_checksum INTEGER NOT NULL, checksum INTEGER NOT NULL, data BLOB NOT NULL, UNIQUE (page, number));
        CREATE TABLE lessons (
            page TEXT NOT NULL, x INTEGER NOT NULL, y INTEGER NOT NULL, width INTEGER NOT NULL, height INTEGER NOT NULL,
            text TEXT NOT NULL, sha256 TEXT NOT NULL, UNIQUE (page, x, y, width, height, sha256));
        CREATE TABLE models (
            encoder TEXT NOT NULL UNIQUE, revision INTEGER NOT NULL, lessons_checksum INTEGER, seed INTEGER NOT NULL,
            checksum INTEGER NOT NULL, data BLOB NOT NULL);
        CREATE TABLE state (revision INTEGER NOT NULL);
        INSERT INTO state VALUES (0);
        """;

    /// <summary>Makes the tables and marks the header, within the caller's transaction.</summary>
    public static void CreateTables(IndexConnection db) => db.Execute(
        FormattableString.Invariant($"{Tables} PRAGMA application_id = {ApplicationId}; PRAGMA user_version = {Current};"));

    /// <summary>Another process may be making the same index at the same moment.</summary>
    public static void CreateIfEmpty(IndexConnection db)
    {
        bool isEmpty = false;
        db.InWriteTransaction(() =>
        {
            isEmpty = db.Number("SELECT count(*) FROM sqlite_schema") == 0;
            if (isEmpty)
            {
                CreateTables(db);
            }
        });

        // Not before the tables: this writes a header, and others would take the file for another program's database.
        if (isEmpty)
        {
            Compact(db);
        }
    }

    /// <summary>Gives back the space of deleted rows, now and from now on.</summary>
    public static void Compact(IndexConnection db)
    {
        try
        {
            // A line's blobs take a few kilobytes each, and would leave a quarter of SQLite's usual pages empty.
            db.Execute("PRAGMA page_size = 1024; PRAGMA auto_vacuum = FULL; VACUUM");
        }
        catch (SqliteException failure) when (failure.SqliteErrorCode == SQLitePCL.raw.SQLITE_FULL)
        {
            // The index is whole without this, and later pages will use that space.
        }
    }

    /// <summary>The format of an open file.</summary>
    /// <exception cref="InputException">It is no index, or of a format that this version cannot read.</exception>
    public static int Of(IndexConnection db, string path)
    {
        if (db.Number("PRAGMA application_id") != ApplicationId)
        {
            throw IndexErrors.NotAnIndex(path);
        }

        return db.Number("PRAGMA user_version") switch
        {
            > Current and long newer =>
                throw new InputException(path, $"The index has format {newer}, and this Akin reads {Current}. Use a newer Akin."),
            >= Format1.Number and long known => (int)known,
            _ => throw IndexErrors.Damaged(path, "It names no format."),
        };
    }
}
