using Akin.Imaging;
using ImageMagick;
using Microsoft.Data.Sqlite;

namespace Akin.Spotting.Tests;

public sealed class IndexingTests : IDisposable
{
    private static readonly SyntheticPage[] Pages =
        [.. Enumerable.Range(0, 3).Select(seed => SyntheticPage.Print(new() { Seed = seed, WordCount = 25 }))];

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
        Save(1, "scans/c.png");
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
        Assert.Equal(_scratch["new/a.png"], book.Catalogue.Pages[0].Stored.Source.Path);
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
    public void Pages_of_one_file_keep_their_numbers_past_a_blank_one()
    {
        void Bind(params GreyImage[] pages)
        {
            using var tiff =
                new MagickImageCollection(pages.Select(page => new MagickImage(SampleBook.Save(page, _scratch["leaf.png"]))));
            tiff.Write(_scratch["all.tif"]);
        }

        Bind(Pages[0].Image, SyntheticPage.Print(new() { Blank = true, WordCount = 25 }).Image, Pages[2].Image);
        Assert.Equal((3, 0, "all.tif#1 all.tif#2 all.tif#3"), Add("all.tif"));
        Assert.True(Finds(Pages[2], "all.tif#3"));

        Bind(Pages[0].Image, Pages[1].Image);
        Assert.Equal((2, 0, "all.tif#1 all.tif#2"), Add("all.tif"));
    }

    [Fact]
    public void An_interrupted_run_keeps_its_pages_and_resumes()
    {
        Array.ForEach([0, 1, 2], page => Save(page, $"scans/{page}.png"));
        using var stop = new CancellationTokenSource();
        using (var book = BookIndex.OpenOrCreate(IndexPath))
        {
            var work = new WorkOptions { Threads = 1, CancellationToken = stop.Token, Progress = new StopAfterOnePage(stop) };
            Assert.Throws<OperationCanceledException>(() => book.Add([_scratch["scans"]], work));
        }

        Assert.Equal((2, 1, "0.png 1.png 2.png"), Add("scans"));
    }

    [Fact]
    public void A_full_disk_keeps_the_earlier_page_whole()
    {
        Save(0, "scans/a.png");
        Add("scans");
        SampleBook.Save(SyntheticPage.Print(new()).Image, _scratch["scans/a.png"]);
        using (var file = new IndexFile(IndexPath, create: false))
        {
            file.Execute("PRAGMA max_page_count = 1");
            var indexer = new Indexer(new PageTable(file), WorkOptions.Default, null);
            Assert.Contains("disk is full", Assert.Throws<InputException>(() => indexer.Run([_scratch["scans"]])).Message);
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

    [Theory, InlineData("PRAGMA user_version = 2", "has format 2"), InlineData("PRAGMA application_id = 7", "not an index")]
    public void A_newer_index_and_another_programs_database_are_refused(string change, string cause)
    {
        BookIndex.OpenOrCreate(IndexPath).Dispose();
        using (var connection = new SqliteConnection($"Data Source={IndexPath};Pooling=false"))
        {
            connection.Open();
            using var command = new SqliteCommand(change, connection);
            command.ExecuteNonQuery();
        }

        Assert.Contains(cause, Assert.Throws<InputException>(() => BookIndex.OpenOrCreate(IndexPath)).Message);
    }

    [Fact]
    public void A_damaged_index_answers_or_is_refused_by_name()
    {
        Save(0, "page.png");
        Add("page.png");
        int refusals = 0;
        Damage.To(File.ReadAllBytes(IndexPath)).Holds(bytes =>
        {
            File.WriteAllBytes(IndexPath, bytes);
            Exception failure = Record.Exception(() => Finds(Pages[0], "page.png"));

            // Damage to a page's name or size makes the query's place unknown.
            Assert.True(
                failure is null or InputException || failure.Message.Contains("page", StringComparison.Ordinal),
                failure?.ToString());
            refusals += failure is InputException ? 1 : 0;
        }, 300);

        Assert.InRange(refusals, 50, 299);
    }

    private void Save(int page, string name) => SampleBook.Save(Pages[page].Image, _scratch[name]);

    private (int Indexed, int Unchanged, string Pages) Add(params string[] names)
    {
        using var book = BookIndex.OpenOrCreate(IndexPath);
        IndexReport report = book.Add(names.Select(name => _scratch[name]));
        return (report.Indexed, report.Unchanged, string.Join(' ', book.Pages));
    }

    /// <summary>Whether the page of this name has that page's longest word in its place.</summary>
    private bool Finds(SyntheticPage page, string name)
    {
        using var book = BookIndex.Open(IndexPath);
        Region word = page.Words.MaxBy(word => word.Text.Length).Region with { Page = name };
        return book.Spot(Query.At(new Region(name, word.X + (word.Width / 2), word.Y + (word.Height / 2)))).Hits.Any(
            hit => hit.IsMatch && hit.Region.IsSamePlace(word));
    }

    private sealed class StopAfterOnePage(CancellationTokenSource stop) : IProgress<WorkProgress>
    {
        public void Report(WorkProgress value)
        {
            if (value.Stage == "Indexing pages")
            {
                stop.Cancel();
            }
        }
    }
}
