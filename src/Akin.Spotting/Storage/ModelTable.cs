namespace Akin.Spotting.Storage;

/// <summary>A row of the table of taught models, without its blob.</summary>
/// <param name="Encoder">The name of the encoder whose pages it was learned on.</param>
/// <param name="Revision">The revision of the index whose lessons it was learned from.</param>
/// <param name="Checksum">Of the blob.</param>
internal sealed record StoredModel(string Encoder, long Revision, long? Checksum);

/// <summary>Reads and writes the taught models, of which each encoder has at most one.</summary>
internal sealed class ModelTable(IndexConnection db)
{
    public IEnumerable<StoredModel> All() => db
        .Query(
            row => new StoredModel(row.GetString(0), row.GetInt64(1), row.GetChecksum(2)),
            "SELECT encoder, revision, checksum FROM models")
        .DistinctBy(model => model.Encoder);

    public byte[] Read(StoredModel model) =>
        db.Query(row => row.GetVerified(0, model.Checksum), "SELECT data FROM models WHERE encoder = ?1", model.Encoder)
            is [byte[] data]
            ? data
            : throw new InvalidDataException("The taught letters are missing or have changed.");

    /// <summary>Sets an encoder's model, or removes it, unless the one that it has was learned from later lessons.</summary>
    public void Put(string encoder, long revision, byte[]? data)
    {
        db.Execute("DELETE FROM models WHERE encoder = ?1 AND revision < ?2", encoder, revision);
        if (data is not null)
        {
            const string Insert = "INSERT OR IGNORE INTO models (encoder, revision, checksum, data) VALUES (?1, ?2, ?3, ?4)";
            db.Execute(Insert, encoder, revision, Blobs.Checksum(data), data);
        }
    }
}
