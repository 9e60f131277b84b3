namespace Akin.Web;

/// <summary>
/// Limits how many requests compute at once, which bounds memory too. The work blocks, so it runs off the server's threads.
/// </summary>
internal sealed class WorkLimiter(WorkbenchSettings settings) : IDisposable
{
    // Two for each thread, so that one long job does not hold up the pictures.
    private readonly SemaphoreSlim _turns = new(2 * settings.Threads);

    private readonly WorkOptions _options = new() { Threads = settings.Threads, MaxMegapixels = settings.MaxMegapixels };

    public async Task<T> RunAsync<T>(Func<WorkOptions, T> work, CancellationToken cancellation)
    {
        await _turns.WaitAsync(cancellation);
        try
        {
            return await RunAtOnceAsync(work, cancellation);
        }
        finally
        {
            _turns.Release();
        }
    }

    /// <summary>For work that has a queue of its own, as teaching has.</summary>
    public Task<T> RunAtOnceAsync<T>(Func<WorkOptions, T> work, CancellationToken cancellation)
    {
        WorkOptions options = _options with { CancellationToken = cancellation };
        return Task.Factory.StartNew(() => work(options), cancellation, TaskCreationOptions.LongRunning, TaskScheduler.Default);
    }

    public void Dispose() => _turns.Dispose();
}
