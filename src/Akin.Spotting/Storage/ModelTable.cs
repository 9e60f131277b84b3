using Microsoft.Data.Sqlite;

namespace Akin.Spotting.Storage;

/// <summary>What a model was learned from.</summary>
/// <param name="Revision">The revision of the index whose lessons it saw.</param>
/// <param name="LessonsChecksum">Of those lessons. Null in an index of format 1.</param>
/// <param name="Seed">Of the training.</param>
internal sealed record ModelSource(long Revision, long? LessonsChecksum, int Seed)
{
    /// <summary>Takes the place of the checksum, which is never negative, until the model is learned again.</summary>
    public const long Outdated = -1;
}

/// <summary>A row of the table of taught models, without its blob.</summary>
/// <param name="Encoder">The name of the encoder whose pages it was learned on.</param>
/// <param name="Source">What it was learned from.</param>
/// <param name="Checksum">Of the blob.</param>
internal sealed record StoredModel(string Encoder, ModelSource Source, long? Checksum);

/// <summary>Reads and writes the taught models, of which each encoder has at most one.</summary>
internal sealed class ModelTable(IndexConnection db)
{
    public IEnumerable<StoredModel> All() => db
        .Query(ReadRow, "SELECT encoder, revision, lessons_checksum, seed, checksum FROM models")
        .DistinctBy(model => model.Encoder);

    public byte[] Read(StoredModel model) =>
        db.Query(row => row.GetVerified(0, model.Checksum), "SELECT data FROM models WHERE encoder = ?1", model.Encoder)
            is [byte[] data]
            ? data
            : throw new InvalidDataException("The taught letters are missing or have changed.");

    /// <summary>
    /// Notes that an encoder's model must be learned again, unless it was learned from exactly the lessons now in use. Called
    /// in the transaction that changes them, so that a later run can finish the learning if this one is interrupted.
    /// </summary>
    public void MarkOutdated(string encoder) => db.Execute(
        "UPDATE models SET lessons_checksum = ?2 WHERE encoder = ?1 AND lessons_checksum IS NOT ?3",
        encoder, ModelSource.Outdated, LessonTable.Checksum(db.Lessons.InUse(encoder)));

    /// <summary>Sets an encoder's model, or removes it, unless the one that it has was learned from later lessons.</summary>
    public void Put(string encoder, ModelSource source, byte[]? data)
    {
        db.Execute("DELETE FROM models WHERE encoder = ?1 AND revision < ?2", encoder, source.Revision);
        if (data is not null)
        {
            const string Insert = "INSERT OR IGNORE INTO models VALUES (?1, ?2, ?3, ?4, ?5, ?6)";
            object lessons = source.LessonsChecksum ?? (object)DBNull.Value;
            db.Execute(Insert, encoder, source.Revision, lessons, source.Seed, Blobs.Checksum(data), data);
        }
    }

    private static StoredModel ReadRow(SqliteDataReader row) =>
        new(row.GetString(0), new ModelSource(row.GetInt64(1), row.GetChecksum(2), row.GetInt32(3)), row.GetChecksum(4));
}
