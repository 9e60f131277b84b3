namespace Akin.Cli.Tests;

/// <summary>What only a process of its own shows.</summary>
public sealed class ProcessTests : CommandTests
{
    public ProcessTests() => Assert.SkipWhen(OperatingSystem.IsWindows(), "Signals and pipes differ on Windows.");

    [Fact]
    public void A_closed_pipe_ends_the_work_quietly()
    {
        // Ten billion pairs, which would far outlast the wait.
        var random = new Random(0);
        IEnumerable<string> lines = Enumerable.Range(0, 100_000).Select(_ => random.GetString("abcd", 50) + "\n");
        using var akin = Child.Akin("matrix", Scratch.Write("a.txt", string.Concat(lines)), "--metric", "cyclic");
        akin.Output.Close();

        akin.AwaitEnd(status: 0);
        Assert.Equal("", akin.Error.Trim());
    }

    [Fact]
    public void An_interruption_inside_one_huge_pair_leaves_no_draft()
    {
        string huge = Scratch.Write("huge.txt", new Random(0).GetString("ab", 1_000_000));
        string other = Scratch.Write("other.txt", new Random(1).GetString("ab", 1_000_000));
        using var akin = Child.Akin("matrix", huge, other, "--metric", "cyclic", "--out", Scratch["out/matrix.npy"]);
        akin.Until(() => Directory.EnumerateFiles(Scratch["out"]).Any());
        Thread.Sleep(1000);
        using var kill = new Child("sh", "-c", $"kill -TERM {akin.Id}");

        akin.AwaitEnd(status: 130);
        Assert.Empty(Directory.EnumerateFiles(Scratch["out"]));
    }
}
