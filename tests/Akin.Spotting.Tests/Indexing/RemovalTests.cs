namespace Akin.Spotting.Tests;

public sealed class RemovalTests : ShortBook
{
    [Fact]
    public void A_removed_page_is_not_found_and_its_lessons_return_with_its_scan()
    {
        Book.Add([Save(0, "1.png"), Save(1, "2.png")]);
        Book.Teach([Word(0, 0, "1.png")]);
        long size = new FileInfo(IndexPath).Length;

        Assert.Equal(["1.png"], Book.Remove(["1.png"]));
        Assert.All(Book.Spot(Query.Typed("Sad")).Hits, hit => Assert.Equal("2.png", hit.Region.Page));
        Assert.Equal((0, 1), (Book.Lessons.Count, Book.UnusedLessons.Count));
        Assert.InRange(new FileInfo(IndexPath).Length, 0, size - 1);

        Book.Add([Save(0, "first.png")]);
        Assert.Equal([Word(0, 0, "first.png")], Book.Lessons);
    }

    [Fact]
    public void Pages_are_removed_by_their_exact_names_or_their_files_and_all_or_none()
    {
        Book.Add([Save(0, "1.png"), Binder.Bind(Scratch["all.tif"], [Binder.Blank(), Binder.Blank(), Binder.Blank()])]);

        Assert.Contains("exactly", Assert.Throws<ArgumentException>(() => Book.Remove(["all.tif#2", "vol2/1.png"])).Message);
        Assert.Equal(["all.tif#2"], Book.Remove(["all.tif#2"]));
        Assert.Equal(["all.tif#1", "all.tif#3"], Book.Remove(["all.tif"]));
        Assert.Equal("1.png", Names);
    }

    [Fact]
    public void Removed_lessons_are_unlearned()
    {
        Book.Add([Save(0, "1.png")]);
        Book.Teach([Word(0, 0, "1.png"), Word(0, 1, "1.png")]);

        Assert.Equal(1, Book.RemoveLessons([Word(0, 1, "1.png"), Word(0, 2, "1.png")]));
        Assert.Equal("Sad", string.Concat(Book.Letters));
        Assert.Equal(1, Book.RemoveLessons(Book.Lessons));
        Assert.False(Book.IsTaught);
    }

    [Fact]
    public void Removing_an_unused_lesson_spares_an_equal_one_that_is_in_use()
    {
        Book.Add([Save(0, "1.png")]);
        Book.Teach([Word(0, 1, "1.png")]);
        Book.Add([Save(1, "1.png")]);
        Book.Teach(Book.UnusedLessons);

        Assert.Equal(1, Book.RemoveLessons(Book.UnusedLessons));
        Assert.Equal((1, 0), (Book.Lessons.Count, Book.UnusedLessons.Count));
    }

    [Fact]
    public void Exported_lessons_are_read_back_exactly_and_none_is_a_formula()
    {
        string[] texts = ["=1+1", "'=quoted", "-ing", "a, \"b\";\tc", "'tis", "مرحبا é", "-5"];
        Transcription[] lessons =
            [.. texts.Select(text => new Transcription(new("@a,b.tif#2", 1, 2, 3, 4), text)), new(new("1.png", 5, 6), "point")];
        Transcription.Write(Scratch["lessons.csv"], lessons);

        Assert.Equal(lessons, Transcription.Read(Scratch["lessons.csv"]));
        Assert.Equal("\"'@a,b.tif#2\",1,2,3,4,'=1+1,page text", File.ReadAllLines(Scratch["lessons.csv"])[1]);
    }
}
