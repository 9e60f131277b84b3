using Akin.Spotting;

namespace Akin.Cluster.Tests;

public sealed class FailoverTests : ClusterTests
{
    private string[] Matrix => ["matrix", Sequences("a.txt", 200, 30), Sequences("b.txt", 1000, 30), "--metric", "cyclic"];

    [Fact]
    public void Killing_a_worker_loses_no_row_and_repeats_none()
    {
        (Child doomed, Child survivor) = (Cluster.AddWorker(), Cluster.AddWorker());
        (Child run, string first) = Begin();
        doomed.Dispose();

        Assert.Equal(Locally(Matrix), first + run.Finish());
        AssertWorked(run, doomed, survivor);
    }

    [Fact]
    public void A_worker_that_joins_gets_work_and_the_run_outlives_Redis()
    {
        Child early = Cluster.AddWorker();
        (Child run, string first) = Begin();
        Child late = Cluster.AddWorker();

        // A coordinator whose output is not read stands still, and so has met the worker long before it ends.
        Thread.Sleep(6 * WorkerConnections.RefreshPeriod);
        Cluster.Redis.Dispose();

        Assert.Equal(Locally(Matrix), first + run.Finish());
        AssertWorked(run, early, late);
    }

    [Fact]
    public async Task A_run_that_has_lost_its_only_worker_says_so_and_goes_on_with_the_next()
    {
        Child doomed = Cluster.AddWorker();
        (Child run, string first) = Begin();
        Task<string> rest = Task.Run(() => run.Finish());
        doomed.Dispose();
        run.UntilItSays("No worker answers.");
        Child next = Cluster.AddWorker();

        Assert.Equal(Locally(Matrix), first + await rest);
        AssertWorked(run, doomed, next);
    }

    [Fact]
    public void A_killed_index_resumes()
    {
        const int Pages = 24;
        Cluster.AddWorker();
        string[] index = ["index", Scans(Pages), "--fast", "--json", "--out"];
        Locally([.. index, Scratch["local.akin"]]);
        BookIndex.OpenOrCreate(Scratch["spread.akin"]).Dispose();
        Cluster.Start([.. index, Scratch["spread.akin"]]).Until(() => Stored() > 0).Dispose();
        int stored = Stored();

        Assert.InRange(stored, 1, Pages - 1);
        Assert.Contains(
            $"\"indexed\":{Pages - stored},\"unchanged\":{stored},", Cluster.Start([.. index, Scratch["spread.akin"]]).Finish());
        Assert.Equal(Hits(Scratch["local.akin"]), Hits(Scratch["spread.akin"]));

        int Stored()
        {
            using var now = BookIndex.Open(Scratch["spread.akin"]);
            return now.Pages.Count;
        }
    }

    /// <summary>A slow matrix, and its first rows.</summary>
    private (Child Run, string First) Begin()
    {
        Child run = Cluster.Start([.. Matrix, "--algorithm", "maes"]);
        return (run, string.Concat(Enumerable.Range(0, 30).Select(_ => run.Output.ReadLine() + "\n")));
    }
}
