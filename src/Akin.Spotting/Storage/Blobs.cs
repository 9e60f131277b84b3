using Akin.Files;
using Microsoft.Data.Sqlite;

namespace Akin.Spotting.Storage;

/// <summary>Every blob is stored with a checksum, so that damage is refused instead of changing an answer.</summary>
internal static class Blobs
{
    public static long Checksum(byte[] blob) => Crc32C.Of(blob);

    /// <summary>Null in an index of format 1, which has none.</summary>
    public static long? GetChecksum(this SqliteDataReader row, int column) => row.IsDBNull(column) ? null : row.GetInt64(column);

    /// <summary>The blob, or null if it does not have the checksum.</summary>
    public static byte[]? GetVerified(this SqliteDataReader row, int column, long? checksum) =>
        row.GetFieldValue<byte[]>(column) is var blob && (checksum is null || checksum == Checksum(blob)) ? blob : null;
}
