using System.Globalization;
using Akin.Files;
using Microsoft.Data.Sqlite;
using static SQLitePCL.raw;

namespace Akin.Spotting;

/// <summary>The SQLite file of an index: its format, and statements on it from any thread, one at a time.</summary>
internal sealed class IndexFile : IDisposable
{
    /// <summary>Raise it, with a migration, when the tables change or what is worked out from a strip does.</summary>
    public const int Format = 1;

    // "Akin" in ASCII.
    private const int ApplicationId = 0x416B696E;

    // Seconds to wait for another process's transaction.
    private const int Patience = 60;

    private const string Schema = """
        CREATE TABLE pages (
            id INTEGER PRIMARY KEY AUTOINCREMENT, name TEXT NOT NULL UNIQUE,
            path TEXT NOT NULL, relative_path TEXT NOT NULL, frame INTEGER NOT NULL,
            bytes INTEGER NOT NULL, modified INTEGER NOT NULL, sha256 TEXT NOT NULL,
            width INTEGER NOT NULL, height INTEGER NOT NULL, text_height REAL NOT NULL, words INTEGER NOT NULL);
        CREATE TABLE sketches (
            page INTEGER PRIMARY KEY REFERENCES pages ON DELETE CASCADE,
            codebook BLOB NOT NULL, line_starts BLOB NOT NULL, codes BLOB NOT NULL, edges BLOB NOT NULL);
        CREATE TABLE lines (
            page INTEGER NOT NULL REFERENCES pages ON DELETE CASCADE, number INTEGER NOT NULL, strip BLOB NOT NULL,
            UNIQUE (page, number));
        CREATE TABLE lessons (
            page TEXT NOT NULL, x INTEGER NOT NULL, y INTEGER NOT NULL, width INTEGER NOT NULL, height INTEGER NOT NULL,
            text TEXT NOT NULL, sha256 TEXT NOT NULL, UNIQUE (page, x, y, width, height, sha256));
        CREATE TABLE letters (id INTEGER PRIMARY KEY CHECK (id = 1), model BLOB NOT NULL);
        """;

    private readonly SqliteConnection _connection;
    private readonly Lock _turn = new();
    private bool _isDisposed;

    public IndexFile(string path, bool create)
    {
        Path = path;
        if (Directory.Exists(path))
        {
            throw new InputException(path, "This is a folder, not an index.");
        }

        if (!create && !File.Exists(path))
        {
            throw new InputException(path, "There is no such index. Make one with `akin index`.");
        }

        // A full path is never taken for a URI or for :memory:.
        _connection = new SqliteConnection(new SqliteConnectionStringBuilder
        {
            DataSource = System.IO.Path.GetFullPath(path),
            Mode = create ? SqliteOpenMode.ReadWriteCreate : SqliteOpenMode.ReadWrite,
            ForeignKeys = true,
            Pooling = false,
            DefaultTimeout = Patience,
        }.ToString());
        try
        {
            Guarded(() =>
            {
                _connection.Open();
                return 0;
            });
            CheckFormat(create);
        }
        catch
        {
            _connection.Dispose();
            throw;
        }
    }

    /// <summary>As it was given.</summary>
    public string Path { get; }

    /// <summary>Changes whenever another connection has written, or this one.</summary>
    public (long Outside, long Own) Version => (Number("PRAGMA data_version"), Number("SELECT total_changes()"));

    /// <summary>Whether a file begins as one of SQLite's does.</summary>
    public static bool IsDatabase(string path) => InputFile.BeginsWith(path, "SQLite format 3"u8);

    /// <summary>Runs a statement whose parameters are ?1, ?2 and so on.</summary>
    public List<T> Query<T>(Func<SqliteDataReader, T> read, string sql, params object[] values) => Guarded(() =>
    {
        using SqliteCommand command = _connection.CreateCommand();
        command.CommandText = sql;
        foreach ((int index, object value) in values.Index())
        {
            command.Parameters.AddWithValue(string.Create(CultureInfo.InvariantCulture, $"?{index + 1}"), value);
        }

        using SqliteDataReader reader = command.ExecuteReader();
        var rows = new List<T>();
        while (reader.Read())
        {
            rows.Add(read(reader));
        }

        return rows;
    });

    public void Execute(string sql, params object[] values) => Query(_ => 0, sql, values);

    public long Number(string sql, params object[] values) => Query(row => row.GetInt64(0), sql, values)[0];

    /// <summary>All the changes or none, also if the process is killed or the disk fills.</summary>
    public void InTransaction(Action change) => Guarded(() =>
    {
        using SqliteTransaction transaction = _connection.BeginTransaction();
        change();
        transaction.Commit();
        return 0;
    });

    /// <summary>Decodes what was read, and names this file if it is damaged.</summary>
    public T Decode<T>(Func<T> decode)
    {
        try
        {
            return decode();
        }
        catch (Exception failure)
            when (failure is InvalidDataException or EndOfStreamException or OverflowException or InvalidOperationException)
        {
            throw Damaged(failure.Message, failure);
        }
    }

    public InputException Damaged(string how, Exception? inner = null) =>
        new(Path, $"The index is damaged. {how} Index the scans again into a new file.", inner: inner);

    public void Dispose()
    {
        lock (_turn)
        {
            _isDisposed = true;
            _connection.Dispose();
        }
    }

    private void CheckFormat(bool create)
    {
        bool IsEmpty() => Number("SELECT count(*) FROM sqlite_schema") == 0;

        // SQLite takes a file of one byte for an empty database.
        if (create && IsEmpty() && new FileInfo(Path).Length == 0)
        {
            InTransaction(() =>
            {
                if (IsEmpty())
                {
                    Execute(string.Create(
                        CultureInfo.InvariantCulture,
                        $"{Schema} PRAGMA application_id = {ApplicationId}; PRAGMA user_version = {Format};"));
                }
            });
        }

        if (Number("PRAGMA application_id") != ApplicationId)
        {
            throw NotAnIndex(null);
        }

        long format = Number("PRAGMA user_version");
        if (format != Format)
        {
            throw format > Format
                ? new InputException(Path, $"The index has format {format}, and this Akin reads {Format}. Use a newer Akin.")
                : Damaged("It names no format.");
        }
    }

    private InputException NotAnIndex(Exception? inner) =>
        new(Path, "This is not an index from `akin index`. It was left as it is.", inner: inner);

    private InputException Explain(SqliteException failure)
    {
        InputException Because(string cause) => new(Path, cause, inner: failure);
        return failure.SqliteErrorCode switch
        {
            SQLITE_NOTADB => NotAnIndex(failure),
            SQLITE_FULL or SQLITE_IOERR =>
                Because("The disk is full or failed. All that was finished is kept: make room and run the command again."),
            SQLITE_BUSY => Because("Another program is writing to the index. Try again when it is done."),
            SQLITE_READONLY => Because("The index is read-only."),
            SQLITE_CANTOPEN => Because("The file cannot be opened. Its folder must exist, and you need permission."),
            _ => Damaged(failure.Message, failure),
        };
    }

    private T Guarded<T>(Func<T> use)
    {
        lock (_turn)
        {
            ObjectDisposedException.ThrowIf(_isDisposed, typeof(BookIndex));
            try
            {
                return Decode(use);
            }
            catch (SqliteException failure)
            {
                throw Explain(failure);
            }
        }
    }
}
