using Akin.Spotting.Storage;

namespace Akin.Spotting;

/// <summary>An open index: its file, its engines, and the latest snapshot, which is taken again after any write.</summary>
internal sealed class IndexStore(IndexFile file, IReadOnlyList<IEngine> engines)
{
    private readonly Lock _loading = new();
    private IndexSnapshot? _latest;

    public IndexFile File => file;

    /// <summary>The default comes first.</summary>
    public IReadOnlyList<IEngine> Engines => engines;

    public ScanReader Scans { get; } = new();

    /// <summary>The index as it is now.</summary>
    public IndexSnapshot Snapshot() => Read(view => view.Snapshot);

    /// <summary>Uses the index as it is now, and starts again if a blob that it needs is replaced meanwhile.</summary>
    /// <param name="use">It must be done with the view when it returns.</param>
    /// <param name="isLong">Whether it may take minutes. Then no connection stays open between its reads.</param>
    public T Read<T>(Func<IndexView, T> use, bool isLong = false)
    {
        while (true)
        {
            IndexSnapshot? snapshot = null;
            try
            {
                using var reader = new IndexReader(file, keepsConnections: !isLong);
                snapshot = Refresh(reader);
                return file.Decode(() => use(new IndexView(this, snapshot, reader)));
            }
            catch (InputException fault) when (snapshot is not null && fault.File == file.Path)
            {
                // Not in the filter, which runs while the thrower still holds its connection.
                using var reader = new IndexReader(file, keepsConnections: false);
                IndexSnapshot now = Refresh(reader);
                if (!snapshot.Pages.Except(now.Pages).Any() && !snapshot.Models.Values.Except(now.Models.Values).Any())
                {
                    throw;
                }
            }
        }
    }

    private IndexSnapshot Refresh(IndexReader reader) => reader.Read(db => db.InReadTransaction(() =>
    {
        IndexVersion version = file.VersionIn(db);
        lock (_loading)
        {
            return _latest = _latest?.Version == version ? _latest : new IndexSnapshot(db, version, _latest);
        }
    }));
}
