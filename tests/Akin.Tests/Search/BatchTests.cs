namespace Akin.Tests;

public sealed class BatchTests
{
    [Theory, InlineData(1), InlineData(2), InlineData(7)]
    public void Results_keep_the_order_of_the_items(int threads)
    {
        IEnumerable<int> results = Batch.Map(Enumerable.Range(0, 20_000), i => i + 1, new() { Threads = threads });

        Assert.Equal(Enumerable.Range(1, 20_000), results);
    }

    [Theory, InlineData(1), InlineData(3)]
    public void An_endless_stream_is_read_only_a_little_ahead(int threads)
    {
        int read = 0;
        IEnumerable<int> endless = Enumerable.InfiniteSequence(0, 1).Select(i => read = i);

        Assert.Equal(99_999, Batch.Map(endless, i => i, new() { Threads = threads }).Take(100_000).Last());
        Assert.InRange(read, 99_999, 115_000);
    }

    [Theory, InlineData(1), InlineData(3)]
    public void A_failure_is_thrown_in_the_place_of_its_result(int threads)
    {
        var results = new List<int>();
        IEnumerable<int> mapped = Batch.Map(
            Enumerable.Range(0, 9000), i => i == 5000 ? throw new FormatException() : i, new() { Threads = threads });

        Assert.Throws<FormatException>(() => results.AddRange(mapped));
        Assert.Equal(Enumerable.Range(0, 5000), results);
    }

    [Theory, InlineData(1), InlineData(3)]
    public void Cancelling_stops_an_endless_stream(int threads)
    {
        using var stop = new CancellationTokenSource();
        var options = new BatchOptions { Threads = threads, CancellationToken = stop.Token, Progress = new CancelAt(50, stop) };

        Assert.Throws<OperationCanceledException>(() => Batch.Map(Enumerable.InfiniteSequence(0, 1), i => i, options).Count());
    }

    [Theory, InlineData(1), InlineData(3)]
    public void Nothing_is_begun_once_cancelled(int threads)
    {
        int begun = 0;
        var options = new BatchOptions { Threads = threads, CancellationToken = new CancellationToken(canceled: true) };

        Assert.Throws<OperationCanceledException>(() => Batch.Map([1, 2], _ => ++begun, options).Count());
        Assert.Equal(0, begun);
    }

    [Fact]
    public void No_more_threads_work_at_once_than_were_allowed()
    {
        int working = 0;
        int Work(int item)
        {
            int together = Interlocked.Increment(ref working);
            Thread.Sleep(1);
            Interlocked.Decrement(ref working);
            return together;
        }

        Assert.InRange(Batch.Map(Enumerable.Range(0, 200), Work, new() { Threads = 2 }).Max(), 1, 2);
    }

    private sealed class CancelAt(int count, CancellationTokenSource stop) : IProgress<int>
    {
        public void Report(int value)
        {
            if (value == count)
            {
                stop.Cancel();
            }
        }
    }
}
