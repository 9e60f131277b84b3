using Akin.Spotting.Storage;

namespace Akin.Spotting.Tests;

/// <summary>Reads and changes an index as another program would, past Akin's checks.</summary>
internal static class Sql
{
    public static void Execute(string index, string sql, params object[] values)
    {
        using IndexConnection db = IndexConnection.Open(index);
        db.Execute("PRAGMA synchronous = OFF");
        db.Execute(sql, values);
    }

    /// <summary>The values of all the rows, one after another.</summary>
    public static object[] Values(string index, string sql)
    {
        using IndexConnection db = IndexConnection.Open(index);
        return [.. db.Query(row => Enumerable.Range(0, row.FieldCount).Select(row.GetValue).ToArray(), sql).SelectMany(x => x)];
    }

    public static long Format(string index) => (long)Values(index, "PRAGMA user_version")[0];

    /// <summary>A connection that is in the middle of reading until it is disposed.</summary>
    public static IndexConnection StartReading(string index)
    {
        IndexConnection db = IndexConnection.Open(index);
        db.Execute("BEGIN");
        db.Number("SELECT count(*) FROM lines");
        return db;
    }
}
