using System.Collections.Concurrent;

namespace Akin.Spotting.Storage;

/// <summary>The connections of one call that reads an index. Threads that read at the same time each get their own.</summary>
/// <param name="file">The index.</param>
/// <param name="keepsConnections">Whether they stay open until the call ends, or are closed after each read.</param>
internal sealed class IndexReader(IndexFile file, bool keepsConnections) : IDisposable
{
    private readonly ConcurrentStack<IndexConnection> _idle = [];
    private volatile bool _keepsConnections = keepsConnections;

    /// <exception cref="InputException">The index cannot be read.</exception>
    public T Read<T>(Func<IndexConnection, T> read) => file.Decode(() =>
    {
        IndexConnection db = _idle.TryPop(out IndexConnection? idle) ? idle : file.OpenForReading();
        try
        {
            T result = read(db);
            _idle.Push(db);
            return result;
        }
        catch
        {
            db.Dispose();
            throw;
        }
        finally
        {
            CloseUnlessKept();
        }
    });

    /// <summary>A thread that is still reading, as after a cancellation, closes its own connection when it is done.</summary>
    public void Dispose()
    {
        _keepsConnections = false;
        CloseUnlessKept();
    }

    private void CloseUnlessKept()
    {
        while (!_keepsConnections && _idle.TryPop(out IndexConnection? db))
        {
            db.Dispose();
        }
    }
}
