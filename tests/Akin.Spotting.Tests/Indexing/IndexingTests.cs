using Akin.Imaging;
using Akin.Spotting.Storage;
using Akin.Synthetic;

namespace Akin.Spotting.Tests;

public sealed class IndexingTests : IDisposable
{
    private static readonly SyntheticPage[] Pages =
        [.. Enumerable.Range(0, 4).Select(seed => SyntheticPage.Print(new() { Seed = seed, WordCount = 25 }))];

    private readonly Scratch _scratch = new();

    private string IndexPath => _scratch["book.akin"];

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void Only_new_and_changed_pages_are_done_again()
    {
        Save(0, "scans/a.png");
        Save(1, "scans/sub/b.png");
        Assert.Equal((2, 0, "a.png sub/b.png"), Add("scans"));
        Assert.Equal((0, 2, "a.png sub/b.png"), Add("scans"));

        File.SetLastWriteTimeUtc(_scratch["scans/a.png"], DateTime.UnixEpoch);
        Save(2, "scans/sub/b.png");
        Save(3, "scans/c.png");
        Assert.Equal((2, 1, "a.png c.png sub/b.png"), Add("scans"));
        Assert.True(Finds(Pages[2], "sub/b.png"));
    }

    [Fact]
    public void A_moved_folder_is_not_indexed_again_and_its_new_place_is_kept()
    {
        Save(0, "old/a.png");
        Add("old");
        Directory.Move(_scratch["old"], _scratch["new"]);

        Assert.Equal((0, 1, "a.png"), Add("new"));
        using var book = BookIndex.Open(IndexPath);
        Assert.Equal(_scratch["new/a.png"], book.ListPages()[0].ScanPath);
    }

    [Fact]
    public void Two_scans_of_one_name_are_both_kept()
    {
        Save(0, "first/1.png");
        Save(1, "second/1.png");

        Assert.Equal((2, 0, "1.png second/1.png"), Add("first", "second"));
        Assert.Equal((0, 2, "1.png second/1.png"), Add("second", "first"));
    }

    [Fact]
    public void A_scan_that_is_gone_keeps_its_page_against_another_of_its_name()
    {
        Save(0, "first/1.png");
        Add("first");
        Directory.Delete(_scratch["first"], recursive: true);
        Save(1, "second/1.png");

        Assert.Equal((1, 0, "1.png second/1.png"), Add("second"));
        Assert.True(Finds(Pages[0], "1.png"));
    }

    [Fact]
    public void A_search_needs_no_scans()
    {
        Save(0, "scans/a.png");
        Add("scans");
        Directory.Delete(_scratch["scans"], recursive: true);

        Assert.True(Finds(Pages[0], "a.png"));
    }

    [Fact]
    public void Pages_are_in_the_order_of_their_numbers()
    {
        string[] names = ["p9.png", "p010.png", "p11.png", "q2/1.png", "q10/1.png"];
        Array.ForEach(names, name => SampleBook.Save(Binder.Blank(), _scratch[$"scans/{name}"]));

        Assert.Equal((5, 0, string.Join(' ', names)), Add("scans"));
    }

    [Fact]
    public void A_scan_behind_a_link_is_shown_itself()
    {
        Save(0, "store/a.png");
        File.CreateSymbolicLink(_scratch["scans/a.png"], _scratch["store/a.png"]);
        Add("scans");
        using var book = BookIndex.Open(IndexPath);

        Assert.True(book.Picture("a.png", maxMegapixels: 9).Grey.Pixels.SequenceEqual(Pages[0].Image.Pixels));
    }

    [Fact]
    public void A_search_sees_each_page_as_soon_as_it_is_saved()
    {
        Array.ForEach([0, 1], page => Save(page, $"scans/{page}.png"));
        using var book = BookIndex.OpenOrCreate(IndexPath);
        book.AddFast([_scratch["scans"]]);
        Assert.True(SampleBook.Finds(book, Pages[0], "0.png"));

        Array.ForEach([0, 1], page => Save(page + 2, $"scans/{page}.png"));
        var seen = new List<bool>();
        var look = new AtStage("Indexing pages", () => seen.Add(SampleBook.Finds(book, Pages[2 * seen.Count], "0.png")));
        book.AddFast([_scratch["scans"]], new() { Threads = 1, Progress = look });

        Assert.Equal([true, true], seen);
    }

    [Fact]
    public void A_lesson_starts_again_if_its_page_is_indexed_anew_under_it()
    {
        Array.ForEach([0, 1], page => Save(page, $"scans/{page}.png"));
        Add("scans");
        Save(2, "scans/1.png");
        Transcription On(string name, Transcription word) => word with { Region = word.Region with { Page = name } };
        var meddler = new AtStage("Finding the words", () => Add("scans"));
        using var book = BookIndex.Open(IndexPath);

        Transcription[] lessons = [On("0.png", Pages[0].Words[1]), On("1.png", Pages[2].Words[1])];
        Assert.Equal(2, book.Teach(lessons, new() { Threads = 1, Progress = meddler }).Learned);
    }

    [Fact]
    public void A_kill_in_the_middle_of_a_page_leaves_the_earlier_index_whole()
    {
        Save(0, "scans/a.png");
        Add("scans");
        using (var file = new IndexFile(IndexPath, create: false))
        {
            // With no cache the changes reach the log before their commit. The copies are what a kill would leave.
            file.Write(db =>
            {
                db.Execute("PRAGMA cache_size = 1; UPDATE lines SET image = randomblob(50000)");
                File.Copy(IndexPath, _scratch["killed.akin"]);
                File.Copy($"{IndexPath}-wal", _scratch["killed.akin-wal"]);
                _scratch.Write("killed.akin-lock", "");
            });
        }

        Assert.True(new FileInfo(_scratch["killed.akin-wal"]).Length > 50000);
        Save(1, "scans/b.png");
        using var book = BookIndex.Open(_scratch["killed.akin"]);
        Assert.True(SampleBook.Finds(book, Pages[0], "a.png"));
        Assert.Equal(1, book.AddFast([_scratch["scans"]]).Indexed);
    }

    [Fact]
    public void An_interrupted_run_keeps_its_pages_and_resumes()
    {
        Array.ForEach([0, 1, 2], page => Save(page, $"scans/{page}.png"));
        using var stop = new CancellationTokenSource();
        using (var book = BookIndex.OpenOrCreate(IndexPath))
        {
            WorkOptions work = AtStage.Once("Indexing pages", stop.Cancel) with { CancellationToken = stop.Token };
            Assert.Throws<OperationCanceledException>(() => book.AddFast([_scratch["scans"]], work));
        }

        Assert.Equal((2, 1, "0.png 1.png 2.png"), Add("scans"));
    }

    [Fact]
    public void A_full_disk_keeps_the_earlier_page_whole()
    {
        Save(0, "scans/a.png");
        Add("scans");
        SampleBook.Save(SyntheticPage.Print(new()).Image, _scratch["scans/a.png"]);
        using (var book = BookIndex.Open(IndexPath))
        {
            StoredPage earlier = book.Store.Snapshot().Page("a.png");
            EncodedPage larger = book.Store.Engines[0].Encode(ImageReader.Read(_scratch["scans/a.png"]));
            InputException refusal = Assert.Throws<InputException>(() => book.Store.File.Write(db =>
            {
                db.Execute("PRAGMA max_page_count = 1");
                db.Pages.Remove(earlier);
                db.Pages.Add("a.png", "a.png", earlier.Source, larger);
            }));
            Assert.StartsWith($"{IndexPath}: The disk is full", refusal.Message);
        }

        Assert.True(Finds(Pages[0], "a.png"));
        Assert.Equal((1, 0, "a.png"), Add("scans"));
    }

    [Theory, InlineData("x"), InlineData("A letter that somebody would be sorry to lose.")]
    public void Another_file_is_refused_and_left_alone(string text)
    {
        _scratch.Write("book.akin", text);

        Assert.Contains("not an index", Assert.Throws<InputException>(() => BookIndex.OpenOrCreate(IndexPath)).Message);
        Assert.Equal(text, File.ReadAllText(IndexPath));
    }

    [Theory]
    [InlineData("PRAGMA user_version = 3", "has format 3")]
    [InlineData("PRAGMA user_version = 0", "damaged")]
    [InlineData("PRAGMA application_id = 7", "not an index")]
    public void A_newer_index_and_another_programs_database_are_refused_by_name(string change, string cause)
    {
        BookIndex.OpenOrCreate(IndexPath).Dispose();
        Sql.Execute(IndexPath, change);

        InputException refusal = Assert.Throws<InputException>(() => BookIndex.OpenOrCreate(IndexPath));
        Assert.Equal(IndexPath, refusal.File);
        Assert.Contains(cause, refusal.Cause);
    }

    [Fact]
    public void Misuse_is_told_from_damage()
    {
        var book = BookIndex.OpenOrCreate(IndexPath);
        Assert.Throws<ArgumentException>(() => book.AddFast([null]));
        Assert.Throws<ArgumentException>(() => book.Teach([new(new("a.png", 1, 1), null)]));
        Assert.Throws<ArgumentNullException>(() => Query.At(new(null, 1, 1)));
        Assert.Throws<ArgumentOutOfRangeException>(() => new SpotOptions { Matcher = (Matcher)9 });

        book.Dispose();
        Assert.Throws<ObjectDisposedException>(() => book.Pages);
    }

    private void Save(int page, string name) => SampleBook.Save(Pages[page].Image, _scratch[name]);

    private (int Indexed, int Unchanged, string Pages) Add(params string[] names)
    {
        using var book = BookIndex.OpenOrCreate(IndexPath);
        IndexReport report = book.AddFast(names.Select(name => _scratch[name]));
        return (report.Indexed, report.Unchanged, string.Join(' ', book.Pages));
    }

    private bool Finds(SyntheticPage page, string name)
    {
        using var book = BookIndex.Open(IndexPath);
        return SampleBook.Finds(book, page, name);
    }
}
