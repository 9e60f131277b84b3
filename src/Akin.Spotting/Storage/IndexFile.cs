using Microsoft.Data.Sqlite;
using static SQLitePCL.raw;

namespace Akin.Spotting.Storage;

/// <summary>The SQLite file of an index. It opens connections to it, and runs write transactions.</summary>
/// <remarks>
/// The file is in write-ahead log (WAL) mode, so readers and one writer do not block each other. No connection outlives the
/// call that needed it, and SQLite deletes the log when the last one closes. So between calls the index is a single file,
/// which may be copied or replaced even while it is served.
/// </remarks>
internal sealed class IndexFile : IDisposable
{
    // Seconds to wait for other programs before the one step that needs the file alone: switching it to WAL mode.
    private const int ExclusiveTimeout = 2;

    private static readonly string[] LogEndings = ["-wal", "-journal"];

    private readonly string _fullPath;
    private volatile bool _isDisposed;

    /// <exception cref="InputException">The file is no index of a known format, or cannot be made.</exception>
    public IndexFile(string path, bool create)
    {
        Path = path;
        if (Directory.Exists(path))
        {
            throw new InputException(path, "This is a folder, not an index.");
        }

        _fullPath = System.IO.Path.GetFullPath(path);
        if (create && Target is not { Exists: true, Length: > 0 })
        {
            Create();
        }

        while (!TryOpen())
        {
            // Another program wrote to the file while it was checked.
        }
    }

    /// <summary>As it was given.</summary>
    public string Path { get; }

    /// <summary>The file itself, behind any link. SQLite keeps its log beside this.</summary>
    private FileInfo Target => new(RealPath.Of(_fullPath));

    /// <exception cref="InputException">The file is gone.</exception>
    public FileStamp Stamp()
    {
        FileInfo file = Existing();
        return new FileStamp(file.Length, file.LastWriteTimeUtc);
    }

    /// <summary>Whether no connection is open in any process, so that every change is in the file itself.</summary>
    public bool IsIdle() => Target.FullName is var file && !Array.Exists(LogEndings, ending => File.Exists(file + ending));

    /// <summary>A connection that shows the tables of the current format, whichever format the file has.</summary>
    public IndexConnection OpenForReading()
    {
        FileInfo file = Existing();
        if (!file.IsReadOnly || HasLog(file))
        {
            try
            {
                IndexConnection db = IndexConnection.Open(Location(file));
                if (!db.IsReadOnly || HasLog(file))
                {
                    return PrepareForReading(db, file);
                }

                db.Dispose();
            }
            catch (SqliteException failure) when (IndexErrors.CannotMakeLog(failure) && !HasLog(file))
            {
                // The folder is read-only or its disk is full. With nothing in the log, the file alone is the whole index.
            }
        }

        return PrepareForReading(IndexConnection.OpenImmutable(Location(file)), file);
    }

    /// <summary>Makes all the changes or none. An index of an earlier format is migrated first.</summary>
    /// <returns>The revision that holds the changes.</returns>
    /// <exception cref="InputException">The index cannot be written.</exception>
    public long Write(Action<IndexConnection> change) => Decode(() =>
    {
        FileInfo file = Writable();
        using IndexConnection db = IndexConnection.Open(Location(file));
        int format = CheckFormat(db, file);
        EnableLog(db);
        db.Execute("PRAGMA foreign_keys = ON");
        if (format == Format1.Number)
        {
            Format1.Migrate(db);
        }

        long revision = 0;
        db.InWriteTransaction(() =>
        {
            revision = db.Number("UPDATE state SET revision = revision + 1 RETURNING revision");
            change(db);
        });
        Checkpoint(db);
        return revision;
    });

    /// <summary>Waits until no other call, in any process, is adding or removing pages, and keeps them out.</summary>
    public IDisposable LockPages(WorkOptions work) => PageLock.Acquire(Path, $"{Writable().FullName}-lock", work);

    /// <summary>Runs code that reads the index or decodes its blobs, and reports any failure under the index's name.</summary>
    public T Decode<T>(Func<T> use)
    {
        try
        {
            return use();
        }
        catch (SqliteException failure)
        {
            throw IndexErrors.Explain(Path, failure);
        }
        catch (Exception failure) when (failure is InvalidDataException or EndOfStreamException)
        {
            throw IndexErrors.Damaged(Path, failure.Message, failure);
        }
    }

    public void Dispose() => _isDisposed = true;

    /// <summary>Whether changes lie beside the file: a running writer's, or those of one that was killed.</summary>
    private static bool HasLog(FileInfo file) =>
        Array.Exists(LogEndings, ending => new FileInfo(file.FullName + ending) is { Exists: true, Length: > 0 });

    /// <summary>Moves the log into the file as far as readers allow, so that a copy of the file has the changes.</summary>
    private static void Checkpoint(IndexConnection db)
    {
        // The result is ignored: the changes are safe in the log, and the last connection to close tries again.
        sqlite3_busy_timeout(db.Sqlite.Handle, 0);
        _ = sqlite3_wal_checkpoint_v2(db.Sqlite.Handle, "main", SQLITE_CHECKPOINT_TRUNCATE, out _, out _);
    }

    private bool TryOpen()
    {
        FileStamp stamp = Stamp();
        try
        {
            Decode(OpenForReading).Dispose();
            return true;
        }
        catch (InputException fault) when (!IndexErrors.IsLackOfResources(fault) && Stamp() != stamp)
        {
            return false;
        }
    }

    private void Create()
    {
        try
        {
            using IndexConnection db = IndexConnection.Open(_fullPath, create: true);
            IndexFormat.CreateIfEmpty(db);
            EnableLog(db);
        }
        catch (SqliteException failure)
        {
            throw IndexErrors.Explain(Path, failure);
        }
    }

    private void EnableLog(IndexConnection db)
    {
        if (db.Query(row => row.GetString(0), "PRAGMA journal_mode") is ["wal"])
        {
            return;
        }

        int usual = db.Sqlite.DefaultTimeout;
        try
        {
            db.Sqlite.DefaultTimeout = ExclusiveTimeout;
            db.Execute("PRAGMA journal_mode = WAL");
            db.Sqlite.DefaultTimeout = usual;
        }
        catch (SqliteException failure) when (failure.SqliteErrorCode == SQLITE_BUSY)
        {
            throw IndexErrors.HeldByReader(Path, failure);
        }
    }

    /// <summary>The relative paths of scans start at the index itself, not at a link to it.</summary>
    private string Location(FileInfo target) => new FileInfo(_fullPath).LinkTarget is null ? _fullPath : target.FullName;

    private FileInfo Existing()
    {
        ObjectDisposedException.ThrowIf(_isDisposed, typeof(BookIndex));
        return Target is { Exists: true } file
            ? file
            : throw new InputException(Path, "There is no such index. Make one with `akin index`.");
    }

    private FileInfo Writable() => Existing() is { IsReadOnly: false } file ? file : throw IndexErrors.ReadOnly(Path);

    private IndexConnection PrepareForReading(IndexConnection db, FileInfo file)
    {
        try
        {
            if (CheckFormat(db, file) == Format1.Number)
            {
                Format1.ShowAsCurrent(db);
            }

            return db;
        }
        catch
        {
            db.Dispose();
            throw;
        }
    }

    private int CheckFormat(IndexConnection db, FileInfo file)
    {
        int format = IndexFormat.Of(db, Path);

        // SQLite notices that whole pages are missing, but pads the last one if a part of it is.
        return file.Length % db.Number("PRAGMA page_size") == 0 || HasLog(file)
            ? format
            : throw IndexErrors.Damaged(Path, "The file is cut short, as by a copy that did not finish.");
    }
}
