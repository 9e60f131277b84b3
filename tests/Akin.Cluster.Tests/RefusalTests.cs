namespace Akin.Cluster.Tests;

public sealed class RefusalTests : ClusterTests
{
    private string[] Matrix => ["matrix", Sequences("a.txt", 2, 5)];

    [Fact]
    public void Without_Redis_both_sides_say_so()
    {
        Cluster.Redis.Dispose();
        Child[] commands = [Cluster.Start(Matrix), Cluster.Start("worker")];
        Assert.All(commands, command => AssertRefused(command, $"No Redis server answers at {Cluster.Address}."));
    }

    [Fact]
    public void Without_a_worker_the_way_to_start_one_is_given_and_nothing_is_written()
    {
        AssertRefused(
            Cluster.StartWaiting(seconds: 1, "index", Scans(1), "--out", Scratch["book.akin"]),
            $"`akin worker --cluster {Cluster.Address}`");
        Assert.False(File.Exists(Scratch["book.akin"]));
    }

    [Fact]
    public void A_dead_worker_that_is_still_listed_is_named()
    {
        Child worker = Cluster.AddWorker();
        worker.Dispose();
        AssertRefused(
            Cluster.StartWaiting(seconds: 1, Matrix), $"No worker answers. Redis lists {Environment.MachineName}/{worker.Id} ");
    }

    [Fact]
    public async Task A_worker_of_another_version_is_refused_by_name()
    {
        await using Worker old =
            await Worker.StartAsync(Settings with { Version = "0.0.1" }, RunnerTests.Echoing with { Name = "old" }, Cancellation);
        Child[] commands = [Cluster.Start(Matrix), Cluster.Start("worker")];
        Assert.All(commands, command => AssertRefused(command, $"Worker old ({old.Address}) runs Akin 0.0.1, and this is Akin "));
    }

    [Fact]
    public async Task A_Redis_with_a_password_asks_for_it()
    {
        using var guarded = new LoopbackCluster("--requirepass", "sesame");
        AssertRefused(guarded.Start("worker"), "needs its password in AKIN_REDIS_PASSWORD");

        var settings = new ClusterSettings(new("127.0.0.1", guarded.Port)) { RedisPassword = "sesame" };
        await using Worker worker = await Worker.StartAsync(settings, RunnerTests.Echoing, Cancellation);
        ClusterRunner.Connect(settings with { ConnectTimeout = Settings.ConnectTimeout }, Cancellation).Dispose();
    }

    [Fact]
    public void A_worker_that_Redis_has_forgotten_ends_so_that_it_can_be_restarted()
    {
        Child worker = Cluster.AddWorker();
        using var flush = new Child("redis-cli", "-h", "127.0.0.1", "-p", $"{Cluster.Port}", "flushall");
        AssertRefused(worker, "This worker is no longer listed");
    }

    [Fact]
    public void A_taken_port_is_named() => AssertRefused(
        Cluster.Start("worker", "--port", $"{Cluster.Port}"), $"Cannot listen on 127.0.0.1, ports {Cluster.Port} and");

    // These are refused before any socket is opened. 192.0.2.1 is reserved for examples.
    [Theory]
    [InlineData("worker --listen 192.0.2.1", "needs mutual TLS")]
    [InlineData("worker --listen 0.0.0.0", "the one address")]
    [InlineData("worker --certificate a.pem", "need each other")]
    [InlineData("index scans --out book.akin --debug pictures", "does not go with --cluster")]
    public void Wrong_usage_is_explained(string line, string cause) => AssertRefused(Cluster.Start(line.Split(' ')), cause, 2);

    [Theory, InlineData("localhost"), InlineData("localhost:0"), InlineData("localhost:1,ssl=true"), InlineData("a@localhost:1")]
    public void An_address_is_a_host_and_a_port_and_no_more(string address)
    {
        using var worker = Child.Akin("worker", "--cluster", address);
        AssertRefused(worker, "--cluster takes a host and a port", 2);
    }
}
