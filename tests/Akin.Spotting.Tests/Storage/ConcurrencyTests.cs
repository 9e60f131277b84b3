using Akin.Spotting.Storage;

namespace Akin.Spotting.Tests;

/// <summary>Each <see cref="BookIndex"/> here stands for a process: two share nothing but the file.</summary>
public sealed class ConcurrencyTests : ShortBook
{
    private static readonly TimeSpan Soon = TimeSpan.FromSeconds(30);

    [Fact]
    public async Task Two_runs_of_index_take_turns()
    {
        (string first, string second) = (Save(0, "vol1/1.png"), Save(1, "vol2/1.png"));
        using var other = BookIndex.Open(IndexPath);
        using var waits = new ManualResetEventSlim();
        Task<IndexReport> later = null;
        Book.Add([first], AtStage.Once("Indexing pages", () =>
        {
            later = Task.Run(() => other.Add([second], AtStage.Once("Waiting", waits.Set)));
            Assert.True(waits.Wait(Soon));
        }));

        Assert.Equal((1, "1.png vol2/1.png"), ((await later).Indexed, Names));
    }

    [Fact]
    public void Several_callers_may_make_the_same_index_at_once()
    {
        Parallel.For(0, 4, page =>
        {
            using var book = BookIndex.OpenOrCreate(Scratch["new.akin"]);
            book.Add([Save(page, $"vol{page}/1.png")]);
        });

        using var made = BookIndex.Open(Scratch["new.akin"]);
        Assert.Equal(4, made.Pages.Count);
    }

    [Fact]
    public void A_teach_that_starts_and_ends_while_another_learns_loses_no_letter()
    {
        Book.AddFast([Save(0, "1.png"), Save(1, "2.png")]);
        using var other = BookIndex.Open(IndexPath);
        Book.Teach([Word(0, 0, "1.png")], AtStage.Once("Learning letters", () => other.Teach([Word(1, 1, "2.png")])));

        Assert.Equal((2, "Sadilm"), (Book.Lessons.Count, string.Concat(Book.Letters)));
    }

    [Fact]
    public void Lessons_are_stored_and_the_file_is_closed_before_the_learning_starts()
    {
        Book.AddFast([Save(0, "scans/1.png")]);
        using var stop = new CancellationTokenSource();
        WorkOptions work = AtStage.Once("Learning letters", () =>
        {
            Assert.Equal([IndexPath], Directory.GetFiles(Scratch.Folder));
            stop.Cancel();
        });

        Assert.Throws<OperationCanceledException>(
            () => Book.Teach([Word(0, 0, "1.png")], work with { CancellationToken = stop.Token }));
        Assert.Equal([Word(0, 0, "1.png")], Book.Lessons);
    }

    [Fact]
    public void A_model_is_not_stored_in_an_index_that_replaced_the_taught_one()
    {
        Book.AddFast([Save(0, "1.png")]);
        WorkOptions work = AtStage.Once("Learning letters", () =>
        {
            File.Delete(IndexPath);
            BookIndex.OpenOrCreate(IndexPath).Dispose();
        });

        Assert.Contains("replaced", Assert.Throws<InputException>(() => Book.Teach([Word(0, 0, "1.png")], work)).Cause);
        Assert.False(Book.IsTaught);
    }

    [Fact]
    public void A_reader_does_not_block_a_writer_nor_a_writer_a_reader()
    {
        Book.Add([Save(0, "1.png")]);
        using (IndexConnection reader = Sql.StartReading(IndexPath))
        {
            Assert.Equal(1, Book.Add([Save(1, "2.png")]).Indexed);
            Assert.Single(reader.Pages.All());
        }

        Book.Store.File.Write(db =>
        {
            db.Execute("DELETE FROM pages");
            Assert.True(SampleBook.Finds(Book, Pages[1], "2.png"));
        });
    }

    [Fact]
    public void Threads_that_read_at_once_do_not_wait_for_one_connection()
    {
        using var reader = new IndexReader(Book.Store.File, keepsConnections: true);
        bool IsOtherRead(IndexConnection held) =>
            Task.Run(() => reader.Read(db => db != held)) is var other && other.Wait(Soon) && other.Result;

        Assert.True(reader.Read(IsOtherRead));
    }

    [Fact]
    public void An_open_index_is_one_file_between_calls_and_a_copy_of_it_is_whole_and_can_be_read_only()
    {
        Book.Add([Save(0, "scans/1.png")]);
        Assert.True(SampleBook.Finds(Book, Pages[0], "1.png"));
        Assert.Equal([IndexPath], Directory.GetFiles(Scratch.Folder));

        FileInfo copy = new FileInfo(IndexPath).CopyTo(Scratch["50% #1/copy.akin"]);
        copy.IsReadOnly = true;
        using var copied = BookIndex.Open(copy.FullName);
        Assert.True(SampleBook.Finds(copied, Pages[0], "1.png"));
        Assert.Single(copy.Directory.GetFiles());
        copy.IsReadOnly = false;
    }

    [Fact]
    public void An_index_that_is_made_anew_is_seen_by_those_who_have_it_open()
    {
        Book.Add([Save(0, "1.png")]);
        Assert.True(SampleBook.Finds(Book, Pages[0], "1.png"));
        File.Delete(IndexPath);
        Assert.Contains("no such index", Assert.Throws<InputException>(() => Book.Pages).Cause);
        using (var anew = BookIndex.OpenOrCreate(IndexPath))
        {
            anew.Add([Save(1, "1.png")]);
        }

        Assert.True(SampleBook.Finds(Book, Pages[1], "1.png"));
        Assert.Equal(1, Book.Teach([Word(1, 1, "1.png")]).Learned);
    }
}
