namespace Akin.Spotting.Tests;

/// <summary>The file of an index is written or replaced during a call, or between two.</summary>
public sealed class ChangingFileTests : ShortBook
{
    private readonly TestClock _clock = new();
    private readonly IndexStore _store;

    public ChangingFileTests()
    {
        Book.AddFast([Save(0, "1.png")]);
        _store = new IndexStore(Book.Store.File, Book.Store.Engines, _clock);
    }

    [Fact]
    public void A_read_that_fails_while_a_page_is_added_starts_again()
    {
        int pages = _store.Read(view =>
        {
            Book.AddFast([Save(1, "2.png")]);
            return view.Snapshot.Pages.Count > 1 ? view.Snapshot.Pages.Count : throw new InvalidDataException("Half written.");
        });

        Assert.Equal(2, pages);
    }

    [Fact]
    public void A_first_look_at_a_half_written_file_is_repeated()
    {
        byte[] whole = File.ReadAllBytes(IndexPath);
        var states = new Queue<byte[]>([whole[..^100], whole]);
        _clock.OnRead = () => File.WriteAllBytes(IndexPath, states.Dequeue());

        Assert.Single(_store.Snapshot().Pages);
        Assert.Empty(states);
    }

    [Fact]
    public void A_call_does_not_mix_an_index_with_the_one_that_replaces_it()
    {
        using (var other = BookIndex.OpenOrCreate(Scratch["other.akin"]))
        {
            other.AddFast([Save(1, "2.png")]);
        }

        object line = Assert.Single(Sql.Values(Scratch["other.akin"], "SELECT image FROM lines"));
        (string name, byte[] image) = _store.Read(
            view =>
            {
                if (File.Exists(Scratch["other.akin"]))
                {
                    Move("other.akin", "book.akin");
                }

                return (view.Snapshot.Pages[0].Stored.Name, view.PageSets[0].LineImage(0, 0));
            },
            isLong: true);

        Assert.Equal("2.png", name);
        Assert.Equal(line, image);
    }

    [Fact]
    public void A_write_that_leaves_a_recent_date_as_it_is_is_seen()
    {
        DateTime date = File.GetLastWriteTimeUtc(IndexPath);
        _store.Snapshot();
        Rename();
        File.SetLastWriteTimeUtc(IndexPath, date);
        _clock.Seconds = 60;

        Assert.Equal("2.png", _store.Snapshot().Pages[0].Stored.Name);
    }

    [Theory, InlineData(false), InlineData(true)]
    public void A_file_that_has_long_been_unchanged_is_not_opened_until_it_is_written(bool staysInLog)
    {
        File.SetLastWriteTimeUtc(IndexPath, DateTime.UnixEpoch);
        _store.Snapshot();
        _clock.Seconds = 60;
        _store.Snapshot();

        // Opening the index would make a log in its folder.
        Directory.SetLastWriteTimeUtc(Scratch.Folder, DateTime.UnixEpoch);
        _store.Snapshot();
        Assert.Equal(DateTime.UnixEpoch, Directory.GetLastWriteTimeUtc(Scratch.Folder));

        using IDisposable reader = staysInLog ? Sql.StartReading(IndexPath) : null;
        Rename();
        Assert.Equal("2.png", _store.Snapshot().Pages[0].Stored.Name);
    }

    private void Rename() => Book.Store.File.Write(db => db.Execute("UPDATE pages SET name = '2.png'"));

    private sealed class TestClock : TimeProvider
    {
        public long Seconds { get; set; }

        public Action OnRead { get; set; }

        public override long TimestampFrequency => 1;

        public override long GetTimestamp()
        {
            OnRead?.Invoke();
            return Seconds;
        }
    }
}
