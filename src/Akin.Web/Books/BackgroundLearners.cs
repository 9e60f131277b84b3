using Akin.Spotting;

namespace Akin.Web;

/// <summary>A <see cref="BackgroundLearner"/> for each served index, from the workbench's start to its stop.</summary>
internal sealed class BackgroundLearners : IDisposable
{
    private readonly CancellationTokenSource _stop = new();
    private readonly Dictionary<string, BackgroundLearner> _byId;

    public BackgroundLearners(OpenFiles served, WorkbenchSettings settings)
    {
        Stopping = _stop.Token;
        var work = new WorkOptions { Threads = settings.Threads, CancellationToken = Stopping };
        _byId = served.Books.ToDictionary(book => book.Id, book => new BackgroundLearner(book, work, settings.Note));
    }

    /// <summary>Ends all learning. The lessons are in their indexes by then, so nothing is lost.</summary>
    public CancellationToken Stopping { get; }

    public BackgroundLearner Of(OpenFile<BookIndex> book) => _byId[book.Id];

    /// <summary>Takes up what an earlier run left unlearned or unread.</summary>
    public void Resume()
    {
        foreach (BackgroundLearner learner in _byId.Values)
        {
            learner.Request();
        }
    }

    public async Task StopAsync()
    {
        await _stop.CancelAsync();
        await Task.WhenAll(_byId.Values.Select(learner => learner.Idle));
    }

    public void Dispose() => _stop.Dispose();
}
