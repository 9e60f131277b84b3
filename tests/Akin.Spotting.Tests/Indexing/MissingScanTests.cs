namespace Akin.Spotting.Tests;

public sealed class MissingScanTests : ShortBook
{
    [Fact]
    public async Task A_page_that_a_running_index_finds_in_a_new_place_is_not_removed()
    {
        Book.AddFast([Save(0, "scans/1.png"), Save(1, "scans/2.png"), Save(2, "scans/3.png")]);
        Move("scans/1.png", "moved/1.png");
        File.Delete(Scratch["scans/2.png"]);
        using var other = BookIndex.Open(IndexPath);
        using var waits = new ManualResetEventSlim();
        Task<IReadOnlyList<string>> removal = null;
        Book.AddFast([Scratch["moved"]], AtStage.Once("Checking scans", () =>
        {
            removal = Task.Run(() => other.RemoveMissing(AtStage.Once("Waiting", waits.Set)));
            Assert.True(waits.Wait(TimeSpan.FromSeconds(30)));
        }));

        Assert.Equal(["2.png"], await removal);
    }

    [Fact]
    public void No_page_is_removed_when_all_scans_are_missing()
    {
        Book.AddFast([Save(0, "1.png")]);
        File.Delete(Scratch["1.png"]);

        Assert.StartsWith("All its scans are missing", Assert.Throws<InputException>(() => Book.RemoveMissing()).Cause);
        Assert.Equal("1.png", Names);
    }

    [Fact]
    public void Lessons_go_to_a_page_with_the_same_scan_but_do_not_replace_its_own()
    {
        Transcription corrected = Word(0, 1, "b.png") with { Text = "rover" };
        Book.AddFast([Save(0, "a.png"), Save(0, "b.png")]);
        Book.Teach([Word(0, 0, "a.png"), Word(0, 1, "a.png"), corrected]);
        File.Delete(Scratch["a.png"]);

        Assert.Equal(1, Book.RemovePages([], missing: true, work: null).UnusedLessons);
        Assert.Equal([Word(0, 0, "b.png"), corrected], Book.Lessons.OrderBy(lesson => lesson.Region.X));
        Assert.Equal([Word(0, 1, "a.png")], Book.UnusedLessons);
    }

    [Fact]
    public void Indexing_gives_unused_lessons_to_an_unchanged_page_with_their_scan()
    {
        Book.AddFast([Save(0, "a.png"), Save(0, "b.png")]);
        Book.Teach([Word(0, 0, "a.png")]);
        Sql.Execute(IndexPath, "PRAGMA foreign_keys = ON; DELETE FROM pages WHERE name = 'a.png'");

        Assert.Equal(0, Book.AddFast([Scratch["b.png"]]).Indexed);
        Assert.Equal([Word(0, 0, "b.png")], Book.Lessons);
    }
}
