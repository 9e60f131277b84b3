using Akin.Spotting;

namespace Akin.Web;

/// <summary>Learns one index's stored lessons in rounds, on its own thread. Those that arrive in one share the next.</summary>
/// <param name="book">The index.</param>
/// <param name="work">Threads, and the cancellation that stops it for good.</param>
/// <param name="note">Told of failures.</param>
internal sealed class BackgroundLearner(OpenFile<BookIndex> book, WorkOptions work, Action<string> note) : IProgress<WorkProgress>
{
    private readonly Lock _state = new();
    private LearningStatus _status = new(Running: false, Progress: null, Rounds: 0, Warnings: [], Error: null);
    private Task _rounds = Task.CompletedTask;
    private bool _isRoundDue;

    public LearningStatus Status
    {
        get
        {
            lock (_state)
            {
                return _status;
            }
        }
    }

    /// <summary>Ends when no round is running or due.</summary>
    public Task Idle
    {
        get
        {
            lock (_state)
            {
                return _rounds;
            }
        }
    }

    /// <summary>Makes sure that a round starts after this moment.</summary>
    public void Request()
    {
        lock (_state)
        {
            _isRoundDue = true;
            if (!_status.Running)
            {
                _status = _status with { Running = true, Error = null };
                _rounds = Task.Factory.StartNew(
                    RunRounds, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
            }
        }
    }

    void IProgress<WorkProgress>.Report(WorkProgress value)
    {
        lock (_state)
        {
            _status = _status with { Progress = new LearningProgress(value.Stage, value.Done, value.Total) };
        }
    }

    private void RunRounds()
    {
        while (TryBeginRound())
        {
            (IReadOnlyList<string>? warnings, string? error) = Learn();
            lock (_state)
            {
                _status = _status with { Rounds = _status.Rounds + 1, Warnings = warnings ?? _status.Warnings, Error = error };
            }
        }
    }

    private bool TryBeginRound()
    {
        lock (_state)
        {
            _status = _status with { Running = _isRoundDue && !work.CancellationToken.IsCancellationRequested, Progress = null };
            _isRoundDue = false;
            return _status.Running;
        }
    }

    private (IReadOnlyList<string>? Warnings, string? Error) Learn()
    {
        try
        {
            return (book.Content.LearnStoredLessons(work with { Progress = this }), null);
        }
        catch (OperationCanceledException) when (work.CancellationToken.IsCancellationRequested)
        {
            return (null, null);
        }
        catch (InputException input)
        {
            note($"Learning failed. {input.Message}");
            return (null, ErrorResponses.Describe(input));
        }
        catch (Exception failure)
        {
            note($"Learning {book.Name} failed. {failure.GetType().Name}: {failure.GetBaseException().Message}");
            return (null, "Akin failed. Its terminal says more.");
        }
    }
}
