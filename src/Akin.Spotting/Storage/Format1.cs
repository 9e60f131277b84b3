using System.Buffers.Binary;
using Akin.Files;

namespace Akin.Spotting.Storage;

/// <summary>Reads and migrates an index of format 1. What it knows of that format is frozen.</summary>
/// <remarks>
/// Each current table is a query over the old ones. A reader gets those queries as temporary views, which leaves the file
/// as it is and works on read-only media. The first write copies them into real tables, in one transaction.
/// </remarks>
internal static class Format1
{
    public const int Number = 1;

    // Children before their parent, the order in which they can be dropped.
    private static readonly string[] OldTables = ["sketches", "lines", "pages", "lessons", "letters"];

    /// <summary>Temporary views hide the tables of the same name, on this connection alone.</summary>
    public static void ShowAsCurrent(IndexConnection db)
    {
        AddFunctions(db);
        db.Execute("PRAGMA temp_store = MEMORY; CREATE TEMP VIEW state (revision) AS SELECT 0");
        foreach ((string table, string query) in Queries("main.", checksum: _ => "NULL"))
        {
            db.Execute($"CREATE TEMP VIEW {table} AS {query}");
        }
    }

    /// <summary>A failure or a kill leaves the index of format 1 whole.</summary>
    public static void Migrate(IndexConnection db)
    {
        AddFunctions(db);
        db.InWriteTransaction(() =>
        {
            // Another process may have migrated it while this one waited.
            if (db.Number("PRAGMA user_version") == Number)
            {
                CopyTables(db);
            }
        });
        IndexFormat.Compact(db);
    }

    private static void CopyTables(IndexConnection db)
    {
        Array.ForEach(OldTables, table => db.Execute($"ALTER TABLE {table} RENAME TO old_{table}"));
        IndexFormat.CreateTables(db);
        foreach ((string table, string query) in Queries("old_", checksum: blob => $"crc32c({blob})"))
        {
            db.Execute($"INSERT INTO {table} {query}");
        }

        Array.ForEach(OldTables, table => db.Execute($"DROP TABLE old_{table}"));

        // Format 1 stored its lessons and its model in one transaction, so the model is up to date.
        db.Execute("UPDATE models SET lessons_checksum = ?1", LessonTable.Checksum(db.Lessons.InUse("gradient")));
    }

    /// <summary>Each current table with its columns, and the query that gives its rows.</summary>
    /// <param name="old">What stands before the name of an old table.</param>
    /// <param name="checksum">The SQL for the checksum of a blob. Format 1 stores none, so a reader has none to verify.</param>
    private static (string Table, string Query)[] Queries(string old, Func<string, string> checksum)
    {
        const string Frames = "join_frames(codebook, line_starts, codes, edges)";
        return
        [
            ("""
             pages (id, name, first_name, path, relative_path, frame, bytes, modified, sha256, width, height, text_height,
                 words, lines, encoder, encoder_version, frames_checksum, model)
             """,
             $"""
              SELECT id, name, name, path, relative_path, frame, bytes, modified, sha256, width, height, text_height,
                  words, (SELECT count(*) FROM {old}lines WHERE page = id), 'gradient', 1,
                  (SELECT {checksum(Frames)} FROM {old}sketches WHERE page = id), NULL
              FROM {old}pages
              """),
            ("frames (page, data)", $"SELECT page, {Frames} FROM {old}sketches"),
            ("lines (page, number, image_checksum, image)", $"SELECT page, number, {checksum("strip")}, strip FROM {old}lines"),
            ("lessons (page, x, y, width, height, text, sha256)",
             $"SELECT page, x, y, width, height, text, sha256 FROM {old}lessons"),
            ("features (page, number, frames_checksum, checksum, data)", "SELECT 0, 0, 0, 0, x'' WHERE FALSE"),

            // A reader needs this checksum too, to tell the model from that of a file which replaces the index.
            ("models (encoder, revision, lessons_checksum, seed, checksum, data)",
             $"SELECT 'gradient', 0, NULL, 0, crc32c(model), model FROM {old}letters"),
        ];
    }

    private static void AddFunctions(IndexConnection db)
    {
        db.Sqlite.CreateFunction("crc32c", (byte[] blob) => (long)Crc32C.Of(blob), isDeterministic: true);
        db.Sqlite.CreateFunction(
            "join_frames", (byte[] a, byte[] b, byte[] c, byte[] d) => JoinFrames(a, b, c, d), isDeterministic: true);
    }

    /// <summary>The frames of version 1 of the encoder 'gradient': each part after its length as a 32-bit integer.</summary>
    private static byte[] JoinFrames(params byte[][] parts)
    {
        byte[] joined = new byte[parts.Sum(part => sizeof(int) + part.Length)];
        Span<byte> rest = joined;
        foreach (byte[] part in parts)
        {
            BinaryPrimitives.WriteInt32LittleEndian(rest, part.Length);
            part.CopyTo(rest[sizeof(int)..]);
            rest = rest[(sizeof(int) + part.Length)..];
        }

        return joined;
    }
}
