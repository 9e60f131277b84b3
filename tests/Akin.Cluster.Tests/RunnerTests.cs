using System.Collections.Concurrent;
using System.Security.Cryptography;
using Akin.Jobs;
using CsCheck;

namespace Akin.Cluster.Tests;

/// <summary>The cluster's runner against the local one, on a job that only turns bytes round.</summary>
public sealed class RunnerTests : ClusterTests
{
    // Items of these lengths cannot be read, are refused by the work, and break it.
    private const int Unreadable = 1, Refused = 2, Breaking = 3;

    internal static WorkerSettings Echoing { get; } = new(
        new Dictionary<string, Func<BinaryReader, IJob>> { ["echo"] = setup => Echo(Codec.Values<byte>().Read(setup)) });

    [Fact]
    public async Task Results_and_faults_come_as_they_do_locally_whatever_their_size()
    {
        await using Worker worker = await Worker.StartAsync(Settings, Echoing, Cancellation);
        using var runner = ClusterRunner.Connect(Settings, Cancellation);

        // With its length before it, the item of Pieces.Bytes - 4 fills a piece exactly.
        Gen<int> lengths = Gen.Frequency(
            (20, Gen.OneOf(0, Refused, 5, 1000)), (1, Gen.OneOf(Chunks.Bytes - 5, Chunks.Bytes - 4, 2 * Chunks.Bytes)));
        Gen.Select(lengths, lengths.Array[0, 60]).Holds(
            sizes =>
            {
                var random = new Random(0);
                byte[][] items = Array.ConvertAll(sizes.Item2, length => random.GetItems<byte>([0, 1, 2, 255], length));
                var job = Echo(random.GetItems<byte>([0, 7], sizes.Item1));
                Assert.Equal(Digest(LocalRunner.Instance.Run(job, items, new())), Digest(runner.Run(job, items, new())));
            },
            count: 20);
    }

    [Fact]
    public async Task An_item_that_cannot_be_read_keeps_its_place()
    {
        await using Worker worker = await Worker.StartAsync(Settings, Echoing, Cancellation);
        using var runner = ClusterRunner.Connect(Settings, Cancellation);
        byte[][] items = [.. Enumerable.Range(0, 300).Select(i => new byte[i % 3 == 0 ? Unreadable : i + 10])];

        Assert.Equal(
            items.Select(item => item.Length == Unreadable ? "a.png: Gone." : $"{item.Length}"),
            runner.Run(Echo([]), items, new()).Select(attempt => attempt.Fault?.Message ?? $"{attempt.Value.Length}"));
    }

    [Fact]
    public async Task A_worker_on_which_the_work_fails_leaves_it_to_the_others_until_none_is_left()
    {
        var notes = new ConcurrentQueue<string>();
        using var hasFailed = new ManualResetEventSlim();
        WorkerSettings frail = Doing(_ =>
        {
            hasFailed.Set();
            throw new InsufficientMemoryException();
        });
        WorkerSettings patient = Doing(item => hasFailed.Wait(TimeSpan.FromMinutes(1)) ? Echo([]).Do(item) : []);
        await using Worker first = await Worker.StartAsync(Settings, frail with { Name = "frail" }, Cancellation);
        await using Worker second = await Worker.StartAsync(Settings, patient, Cancellation);
        using var runner = ClusterRunner.Connect(Settings with { Note = notes.Enqueue }, Cancellation);
        byte[][] items = [.. Enumerable.Range(0, 50).Select(i => new byte[i + 10])];

        Assert.Equal(items, runner.Run(Echo([]), items, new()).Select(attempt => attempt.Value));
        Assert.Contains($"Worker frail ({first.Address}) has left the job. It has not enough memory.", notes);

        Job<byte[], byte[]> named = Echo([]) with { Name = _ => "the page" };
        var failure = Assert.Throws<ClusterException>(() => runner.Run(named, [new byte[Breaking]], new()).ToList());
        Assert.Equal("No worker can do the page.", failure.Message);
        Assert.Contains(notes, note => note.EndsWith("has left the job. Broken.", StringComparison.Ordinal));
    }

    [Fact]
    public async Task Two_coordinators_share_a_worker_and_each_gets_its_own_results()
    {
        await using Worker worker = await Worker.StartAsync(Settings, Echoing, Cancellation);
        byte[][] items = [.. Enumerable.Range(0, 200).Select(i => new byte[i + 10])];
        void Check(byte[] setup)
        {
            using var runner = ClusterRunner.Connect(Settings, Cancellation);
            Job<byte[], byte[]> job = Echo(setup);
            Assert.Equal(Digest(LocalRunner.Instance.Run(job, items, new())), Digest(runner.Run(job, items, new())));
        }

        await Task.WhenAll(Task.Run(() => Check([1]), Cancellation), Task.Run(() => Check([2]), Cancellation));
    }

    [Fact]
    public async Task An_item_that_a_worker_takes_with_it_is_done_by_the_next_and_counts_once()
    {
        using SemaphoreSlim begun = new(0), never = new(0);
        WorkerSettings stuck = Doing(item =>
        {
            begun.Release();
            never.Wait(TimeSpan.FromMinutes(1));
            return [];
        });
        Worker doomed = await Worker.StartAsync(Settings, stuck, Cancellation);
        using var runner = ClusterRunner.Connect(Settings, Cancellation);
        byte[][] items = [.. Enumerable.Range(0, 20).Select(i => new byte[i + 10])];
        Task<byte[][]> run = Task.Run(() => runner.Run(Echo([]), items, new()).Select(attempt => attempt.Value).ToArray());
        await begun.WaitAsync(Cancellation);
        await using Worker next = await Worker.StartAsync(Settings, Echoing, Cancellation);
        await doomed.DisposeAsync();

        Assert.Equal(items, await run);
        never.Release(items.Length);
    }

    [Fact]
    public async Task Items_are_read_only_a_little_ahead_and_a_run_can_be_cancelled()
    {
        await using Worker worker = await Worker.StartAsync(Settings, Echoing with { Threads = 1 }, Cancellation);
        using var runner = ClusterRunner.Connect(Settings, Cancellation);
        using var stop = new CancellationTokenSource();
        (int read, int done) = (0, 0);
        IEnumerable<byte[]> endless = Enumerable.InfiniteSequence(0, 1).Select(_ => new byte[Chunks.Bytes + ++read]);

        Assert.ThrowsAny<OperationCanceledException>(() =>
        {
            foreach (Attempt<byte[]> attempt in runner.Run(Echo([]), endless, new() { CancellationToken = stop.Token }))
            {
                Assert.InRange(read - ++done, 1, 4);
                if (done == 10)
                {
                    stop.Cancel();
                }
            }
        });
        Assert.Equal(10, done);
    }

    private static WorkerSettings Doing(Func<byte[], byte[]> work) =>
        new(new Dictionary<string, Func<BinaryReader, IJob>> { ["echo"] = _ => Echo([]) with { Do = work } }) { Threads = 1 };

    private static string[] Digest(IEnumerable<Attempt<byte[]>> attempts) =>
    [
        .. attempts.Select(attempt =>
            attempt.Fault?.Message ?? Convert.ToHexString(SHA256.HashData(attempt.Value))),
    ];

    private static Job<byte[], byte[]> Echo(byte[] setup)
    {
        Codec<byte[]> bytes = Codec.Values<byte>();
        byte[] mark = setup.Length > 0 ? SHA256.HashData(setup) : [];
        void Write(BinaryWriter writer, byte[] item)
        {
            bytes.Write(writer, item);
            if (item.Length == Unreadable)
            {
                throw new InputException("a.png", "Gone.");
            }
        }

        byte[] Turn(byte[] item) => item.Length switch
        {
            Refused => throw new InputException("b.txt", "Refused.", line: 7),
            Breaking => throw new InvalidOperationException("Broken."),
            _ => [.. item.Reverse(), .. mark],
        };
        return new("echo", writer => bytes.Write(writer, setup), Turn, bytes with { Write = Write }, bytes);
    }
}
