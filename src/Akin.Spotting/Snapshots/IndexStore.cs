using Akin.Spotting.Storage;

namespace Akin.Spotting;

/// <summary>An open index: its file, its engines, and the latest snapshot, which is taken again after any write.</summary>
internal sealed class IndexStore(IndexFile file, IReadOnlyList<IEngine> engines, TimeProvider clock)
{
    // File dates are coarse, two seconds on FAT, so a write that soon after another may leave the date as it is.
    private static readonly TimeSpan DateResolution = TimeSpan.FromSeconds(3);

    private readonly Lock _loading = new();
    private IndexSnapshot? _latest;

    // When the stamp of the latest snapshot was first seen, and when its revision was last checked.
    private long _stampSeen;
    private long _checked;

    public IndexFile File => file;

    /// <summary>The default comes first.</summary>
    public IReadOnlyList<IEngine> Engines => engines;

    public ScanReader Scans { get; } = new();

    /// <summary>The index as it is now.</summary>
    public IndexSnapshot Snapshot() => Read(view => view.Snapshot);

    /// <summary>Uses the index as it is now, and starts again if that fails and the index has changed meanwhile.</summary>
    /// <param name="use">It must be done with the view when it returns.</param>
    /// <param name="isLong">Whether it may take minutes. Then no connection stays open between its reads.</param>
    public T Read<T>(Func<IndexView, T> use, bool isLong = false)
    {
        while (true)
        {
            // In this order: a writer changes the file's date before it deletes its log.
            bool isIdle = file.IsIdle();
            FileStamp stamp = file.Stamp();
            IndexSnapshot? snapshot = null;
            try
            {
                using var reader = new IndexReader(file, keepsConnections: !isLong);
                snapshot = (isIdle ? Unchanged(stamp) : null) ?? Refresh(reader, stamp, reload: false);
                return file.Decode(() => use(new IndexView(this, snapshot, reader)));
            }
            catch (InputException fault) when (fault.File == file.Path && !IndexErrors.IsLackOfResources(fault))
            {
                // Not in the filter, which runs while the thrower still holds its connection.
                if (!HasChanged(stamp, snapshot))
                {
                    throw;
                }
            }
        }
    }

    /// <summary>The latest snapshot, if the file's stamp alone proves it current.</summary>
    private IndexSnapshot? Unchanged(FileStamp stamp)
    {
        lock (_loading)
        {
            return _latest?.Version.Stamp == stamp && clock.GetElapsedTime(_stampSeen, _checked) >= DateResolution
                ? _latest
                : null;
        }
    }

    /// <summary>A reader that may not write takes no lock, so even an added page can make its read fail.</summary>
    private bool HasChanged(FileStamp stamp, IndexSnapshot? snapshot)
    {
        try
        {
            using var reader = new IndexReader(file, keepsConnections: false);
            return file.Stamp() != stamp || (snapshot is not null && Differ(snapshot, Refresh(reader, stamp, reload: true)));
        }
        catch (InputException) when (file.Stamp() != stamp)
        {
            return true;
        }

        // The rows are compared too, as a file that replaces the index may have the same version by chance.
        static bool Differ(IndexSnapshot before, IndexSnapshot now) => before.Version != now.Version
            || before.Pages.Except(now.Pages).Any() || before.Models.Values.Except(now.Models.Values).Any();
    }

    private IndexSnapshot Refresh(IndexReader reader, FileStamp stamp, bool reload)
    {
        long started = clock.GetTimestamp();
        return reader.Read(db => db.InReadTransaction(() =>
        {
            var version = new IndexVersion(db.Revision, stamp);
            lock (_loading)
            {
                IndexSnapshot now = !reload && _latest?.Version == version ? _latest : new IndexSnapshot(db, version, _latest);
                (_stampSeen, _checked) = (_latest?.Version.Stamp == stamp ? _stampSeen : started, started);
                return _latest = now;
            }
        }));
    }
}
