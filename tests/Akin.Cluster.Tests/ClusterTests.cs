using System.Net;
using Akin.Files;
using Akin.Imaging;
using Akin.Spotting;
using Akin.Synthetic;

namespace Akin.Cluster.Tests;

/// <summary>Each test has a real Redis and a folder of its own.</summary>
public abstract class ClusterTests : IDisposable
{
    protected ClusterTests()
    {
        SharedData.Require(Programs.Find("redis-server") is not null, "redis-server is not installed.");
        Cluster = new LoopbackCluster();
    }

    private protected static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    private protected LoopbackCluster Cluster { get; }

    private protected Scratch Scratch { get; } = new();

    private protected ClusterSettings Settings =>
        new(new DnsEndPoint("127.0.0.1", Cluster.Port)) { ConnectTimeout = TimeSpan.FromMinutes(2) };

    public void Dispose()
    {
        Cluster.Dispose();
        Scratch.Dispose();
        GC.SuppressFinalize(this);
    }

    private protected static string Locally(params string[] arguments)
    {
        using var akin = Child.Akin(arguments);
        return akin.Finish();
    }

    private protected static void AssertWorked(Child coordinator, params Child[] workers) => Assert.All(
        workers, worker => Assert.Contains($"Items done by worker {Environment.MachineName}/{worker.Id} ", coordinator.Error));

    /// <summary>The command that ran must have failed with these words, and no stack trace.</summary>
    private protected static void AssertRefused(Child command, string cause, int status = 1)
    {
        Assert.Equal("", command.Finish(status));
        Assert.Contains(cause, command.Error);
        Assert.DoesNotContain("   at ", command.Error);
    }

    private protected string Sequences(string name, int count, int length)
    {
        var random = new Random(count);
        return Scratch.Write(name, string.Concat(Enumerable.Range(0, count).Select(_ => $"{random.GetString("abc", length)}\n")));
    }

    /// <summary>Synthetic pages, each of other words.</summary>
    private protected string Scans(int pages)
    {
        for (int page = 0; page < pages; page++)
        {
            var printed = SyntheticPage.Print(new() { Seed = page, WordCount = 60 + page });
            AtomicFile.Write(Scratch[$"scans/{page:00}.png"], stream => Png.Write(stream, printed.Image));
        }

        return Scratch["scans"];
    }

    /// <summary>All hits for the first word of the first page.</summary>
    private protected static string Hits(string index)
    {
        Region word = SyntheticPage.Print(new() { Name = "00.png", WordCount = 60 }).Words[0].Region;
        return Locally("spot", index, "--at", word.Spelled, "--top", "1000", "--json");
    }
}
