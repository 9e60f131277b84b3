using System.Globalization;
using Akin.Spotting.Storage;

namespace Akin.Spotting.Tests;

public sealed class MigrationTests : IDisposable
{
    private static readonly Fixture Kept = Fixture.Volumes;

    private readonly Scratch _scratch = new();
    private readonly string _path;

    public MigrationTests() => _path = Kept.CopyTo(_scratch);

    public void Dispose() => _scratch.Dispose();

    [Theory, InlineData(false), InlineData(true)]
    public void Format_1_answers_as_the_release_did_and_is_not_changed_by_reading(bool isReadOnly)
    {
        new FileInfo(_path).IsReadOnly = isReadOnly;
        using var book = BookIndex.Open(_path);

        AssertAsReleased(book);
        Assert.Equal(File.ReadAllBytes(Kept["book.akin"]), File.ReadAllBytes(_path));
        Assert.Equal([_path], Directory.GetFiles(_scratch.Folder));
        new FileInfo(_path).IsReadOnly = false;
    }

    [Fact]
    public void The_first_write_migrates_it_and_every_answer_stays()
    {
        using var book = BookIndex.Open(_path);
        Assert.True(book.IsTaught);
        IndexReport report = book.AddFast([_scratch["scans"]]);
        BookIndex.OpenOrCreate(_scratch["new.akin"]).Dispose();
        const string Schema = "SELECT name, sql FROM sqlite_schema ORDER BY name";

        Assert.Equal((0, 6, 2), (report.Indexed, report.Unchanged, Sql.Format(_path)));
        AssertAsReleased(book);
        Assert.Equal(Sql.Values(_scratch["new.akin"], Schema), Sql.Values(_path, Schema));
        Assert.Equal(["ok"], Sql.Values(_path, "PRAGMA integrity_check"));
        Assert.InRange(new FileInfo(_path).Length, 0, 1.05 * new FileInfo(Kept["book.akin"]).Length);
    }

    [Fact]
    public void Indexing_again_gives_the_scans_that_remain_to_the_default_encoder_with_their_lessons()
    {
        using var book = BookIndex.Open(_path);
        Transcription[] lessons = [.. book.Lessons, .. book.UnusedLessons];

        book.Add([_scratch["scans"]]);

        Assert.Equal(["gone.png"], book.ListPages().Where(page => page.Encoder == "gradient").Select(page => page.Name));
        Assert.Equal(lessons, book.Lessons.Concat(book.UnusedLessons));
        Assert.Equal(["gradient", "neural"], Sql.Values(_path, "SELECT encoder FROM models ORDER BY encoder"));
        Assert.All(
            Kept.Words.GroupBy(word => word.Region.Page, (_, words) => words.MaxBy(word => word.Text.Length)),
            word => Assert.Contains(SampleBook.Matches(book.Spot(Query.Typed(word.Text))), word.Region.IsSamePlace));
    }

    [Fact]
    public void A_migration_that_fails_halfway_leaves_format_1_whole()
    {
        using (IndexConnection db = IndexConnection.Open(_path))
        {
            // Room for the new tables and the pages, but not for the model.
            db.Execute($"PRAGMA max_page_count = {db.Number("PRAGMA page_count") + 50}");
            Assert.Contains("full", Record.Exception(() => Format1.Migrate(db)).Message);
        }

        using var book = BookIndex.Open(_path);
        Assert.Equal(1, Sql.Format(_path));
        AssertAsReleased(book);
    }

    [Fact]
    public void A_reader_that_prevents_the_migration_is_named_and_nothing_is_lost()
    {
        using var book = BookIndex.Open(_path);
        using (Sql.StartReading(_path))
        {
            Assert.Contains("Another program is reading", Assert.Throws<InputException>(() => book.Remove(["1.png"])).Cause);
        }

        Assert.Equal(["1.png"], book.Remove(["1.png"]));
    }

    [Fact]
    public void A_read_only_index_refuses_to_be_taught()
    {
        new FileInfo(_path).IsReadOnly = true;
        using var book = BookIndex.Open(_path);

        Assert.Contains("read-only", Assert.Throws<InputException>(() => book.Teach(Kept.Words.Take(1))).Cause);
        Assert.Equal(1, Sql.Format(_path));
        new FileInfo(_path).IsReadOnly = false;
    }

    private static void AssertAsReleased(BookIndex book)
    {
        Assert.Equal(["1.png", "all.tif#1", "all.tif#2", "all.tif#3", "changed.png", "gone.png", "vol2/2.png"], book.Pages);
        Assert.Equal([3, 2, 0, 2, 1, 2, 3], book.ListPages().Select(page => page.Lines));
        Assert.Equal(["gone.png"], book.ListPages().Where(page => !page.HasScan).Select(page => page.Name));
        Assert.Equal(Transcription.Read(Kept["lessons.tsv"]).ToHashSet(), book.Lessons.ToHashSet());
        Assert.Equal(Transcription.Read(Kept["unused-lessons.tsv"]).ToHashSet(), book.UnusedLessons.ToHashSet());
        foreach ((string name, Matcher matcher) in Matchers.ByName)
        {
            Hit[] hits = [.. QueryFile.Read(Kept["queries.tsv"])
                .Select(row => row.Region is null ? Query.Typed(row.Text) : Query.At(row.Region))
                .SelectMany(query => book.Spot(query, new() { Top = 6, Matcher = matcher, MatchCase = true }).Hits)];
            string[][] recorded = [.. File.ReadLines(Kept[$"answers/{name}.csv"]).Skip(1).Select(row => row.Split(',')[^7..])];

            // The last digit of a distance depends on the width of the processor's vectors, and so may the order of a tie.
            Assert.Equal(
                recorded.Select(row => $"{row[0]}:{string.Join(',', row[1..5])} {bool.Parse(row[6])}").Order(),
                hits.Select(hit => $"{hit.Region.Spelled} {hit.IsMatch}").Order());
            Assert.All(hits, (hit, at) =>
                Assert.Equal(double.Parse(recorded[at][5], CultureInfo.InvariantCulture), hit.Distance, 0.0005));
        }
    }
}
