using System.Globalization;
using Microsoft.Data.Sqlite;
using static SQLitePCL.raw;

namespace Akin.Spotting.Storage;

/// <summary>One SQLite connection to an index, for one thread at a time. After a failure it is closed, not used again.</summary>
internal sealed class IndexConnection : IDisposable
{
    // Seconds to wait for another program's write transaction. Akin's own take milliseconds, except for a migration.
    private const int WriterTimeout = 60;

    // Milliseconds for which SQLite itself retries, in short steps, before the driver does so in long ones.
    private const int QuickRetries = 500;

    // A search runs one query for hundreds of lines, and preparing it takes longer than running it.
    private readonly Dictionary<string, SqliteCommand> _prepared = [];

    private IndexConnection(string fullPath, string source, SqliteOpenMode mode)
    {
        Folder = Path.GetDirectoryName(fullPath)!;
        Sqlite = new SqliteConnection(new SqliteConnectionStringBuilder
        {
            DataSource = source,
            Mode = mode,
            Pooling = false,
            DefaultTimeout = WriterTimeout,
        }.ToString());
        Sqlite.Open();
        sqlite3_busy_timeout(Sqlite.Handle, QuickRetries);
    }

    public SqliteConnection Sqlite { get; }

    /// <summary>Where the index lies, from which the relative paths of scans start.</summary>
    public string Folder { get; }

    /// <summary>SQLite opens a file that it may not write for reading alone, and does not say so.</summary>
    public bool IsReadOnly => sqlite3_db_readonly(Sqlite.Handle, "main") == 1;

    public PageTable Pages => new(this);

    public LessonTable Lessons => new(this);

    public ModelTable Models => new(this);

    /// <summary>Counts the write transactions, the current one included.</summary>
    public long Revision => Number("SELECT revision FROM state");

    /// <summary>A full path is never taken for a URI or for :memory:.</summary>
    public static IndexConnection Open(string fullPath, bool create = false) =>
        new(fullPath, fullPath, create ? SqliteOpenMode.ReadWriteCreate : SqliteOpenMode.ReadWrite);

    /// <summary>Reads the file alone, with no lock and no log, and so makes no file beside it.</summary>
    public static IndexConnection OpenImmutable(string fullPath)
    {
        string escaped = fullPath.Replace("%", "%25").Replace("?", "%3F").Replace("#", "%23");
        return new(fullPath, $"file:{escaped}?immutable=1", SqliteOpenMode.ReadOnly);
    }

    /// <summary>Runs a statement whose parameters are ?1, ?2 and so on.</summary>
    /// <exception cref="InvalidDataException">A value is not of the type that is read.</exception>
    public List<T> Query<T>(Func<SqliteDataReader, T> read, string sql, params object[] values)
    {
        using SqliteDataReader reader = Bind(Prepared(sql), values).ExecuteReader();
        var rows = new List<T>();
        try
        {
            while (reader.Read())
            {
                rows.Add(read(reader));
            }
        }
        catch (Exception failure) when (failure is InvalidOperationException or OverflowException)
        {
            throw new InvalidDataException("A row holds a value of the wrong kind.", failure);
        }

        return rows;
    }

    /// <summary>Runs statements, and returns how many rows they changed.</summary>
    public int Execute(string sql, params object[] values)
    {
        using SqliteCommand command = Command(sql);
        return Bind(command, values).ExecuteNonQuery();
    }

    public long Number(string sql, params object[] values) =>
        Query(row => row.GetInt64(0), sql, values) is [long only] ? only : throw new InvalidDataException("A row is missing.");

    /// <summary>Reads one state of the index, whatever is written meanwhile.</summary>
    public T InReadTransaction<T>(Func<T> read)
    {
        Execute("BEGIN");
        T result = read();
        Execute("COMMIT");
        return result;
    }

    /// <summary>Makes all the changes or none. After a failure, closing the connection rolls them back.</summary>
    public void InWriteTransaction(Action change)
    {
        Execute("BEGIN IMMEDIATE");
        change();
        Execute("COMMIT");
    }

    public void Dispose()
    {
        foreach (SqliteCommand command in _prepared.Values)
        {
            command.Dispose();
        }

        Sqlite.Dispose();
    }

    private static SqliteCommand Bind(SqliteCommand command, object[] values)
    {
        command.Parameters.Clear();
        foreach ((int index, object value) in values.Index())
        {
            command.Parameters.AddWithValue(string.Create(CultureInfo.InvariantCulture, $"?{index + 1}"), value);
        }

        return command;
    }

    private SqliteCommand Prepared(string sql) =>
        _prepared.TryGetValue(sql, out SqliteCommand? command) ? command : _prepared[sql] = Command(sql);

    private SqliteCommand Command(string sql)
    {
        SqliteCommand command = Sqlite.CreateCommand();
        command.CommandText = sql;
        return command;
    }
}
