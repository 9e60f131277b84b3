namespace Akin.Spotting.Tests;

/// <summary>Acts whenever a stage of a call reports its progress.</summary>
internal sealed class AtStage(string stage, Action act) : IProgress<WorkProgress>
{
    /// <summary>Options for a call on one thread, in the middle of which something happens once.</summary>
    public static WorkOptions Once(string stage, Action act)
    {
        var once = new Lazy<bool>(() =>
        {
            act();
            return true;
        });
        return new() { Threads = 1, Progress = new AtStage(stage, () => _ = once.Value) };
    }

    public void Report(WorkProgress value)
    {
        if (value.Stage.StartsWith(stage, StringComparison.Ordinal))
        {
            act();
        }
    }
}
