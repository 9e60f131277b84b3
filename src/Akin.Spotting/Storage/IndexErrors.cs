using Microsoft.Data.Sqlite;
using static SQLitePCL.raw;

namespace Akin.Spotting.Storage;

/// <summary>What can go wrong with the file of an index, in words for a user.</summary>
internal static class IndexErrors
{
    private const string AllIsKept = "All that was finished is kept: make room and run the command again.";

    public static InputException Explain(string path, SqliteException failure)
    {
        InputException Because(string cause) => new(path, cause, inner: failure);
        return (failure.SqliteErrorCode, failure.SqliteExtendedErrorCode) switch
        {
            (SQLITE_NOTADB, _) => NotAnIndex(path, failure),
            (SQLITE_FULL, _) => Because($"The disk is full. {AllIsKept}"),
            (_, SQLITE_IOERR_SHORT_READ) => Damaged(path, "The file is cut short.", failure),
            (_, SQLITE_IOERR_READ) => Because("The disk failed while the index was read."),
            (SQLITE_IOERR, _) =>
                Because($"The index cannot be written: the disk failed, or a quota or a size limit is reached. {AllIsKept}"),
            (SQLITE_NOMEM, _) => Because("There is not enough memory to use the index."),
            (SQLITE_BUSY or SQLITE_PROTOCOL, _) => Because("Another program is writing to the index. Try again when it is done."),
            (SQLITE_READONLY, _) => ReadOnly(path, failure),
            (SQLITE_CANTOPEN, _) => Because("The file cannot be opened. Its folder must exist, and you need permission."),
            _ => Damaged(path, failure.Message, failure),
        };
    }

    /// <summary>Whether the failure may be that SQLite could not make the two files that it keeps beside an open index.</summary>
    public static bool CannotMakeLog(SqliteException failure) =>
        failure.SqliteErrorCode is SQLITE_READONLY or SQLITE_CANTOPEN or SQLITE_FULL or SQLITE_IOERR;

    /// <summary>Whether the cause is a lack of space, memory, permission or a lock, which trying again would not cure.</summary>
    public static bool IsLackOfResources(InputException fault) => fault.InnerException is SqliteException
    {
        SqliteErrorCode: SQLITE_FULL or SQLITE_IOERR or SQLITE_NOMEM or SQLITE_BUSY or SQLITE_READONLY,
        SqliteExtendedErrorCode: not SQLITE_IOERR_SHORT_READ,
    };

    public static InputException Damaged(string path, string how, Exception? inner = null) =>
        new(path, $"The index is damaged. {how} Restore a copy, or index the scans again into a new file.", inner: inner);

    public static InputException NotAnIndex(string path, Exception? inner = null) =>
        new(path, "This is not an index from `akin index`. It was left as it is.", inner: inner);

    public static InputException ReadOnly(string path, Exception? inner = null) =>
        new(path, "The index is read-only, or its folder is. Copy it to where you may write.", inner: inner);

    public static InputException HeldByReader(string path, Exception inner) => new(
        path,
        "Another program is reading the index, which must be upgraded once before it can be changed. " +
        "Close that program and run the command again.",
        inner: inner);
}
