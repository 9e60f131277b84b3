using System.Numerics;
using Akin.Imaging;
using Akin.Synthetic;

namespace Akin.Spotting.Tests;

/// <summary>A page is known by its content, and its lessons follow it.</summary>
public sealed class ScanIdentityTests : ShortBook
{
    [Fact]
    public void A_scan_that_is_renamed_moved_or_linked_stays_one_page_with_its_lessons()
    {
        Book.Add([Save(0, "scans/1.png")]);
        Book.Teach([Word(0, 0, "1.png")]);
        void AssertOnlyPage(string name, params string[] paths)
        {
            IndexReport report = Add(paths);
            Assert.Equal((0, 1, 0, name), (report.Indexed, report.Unchanged, report.Warnings.Count, Names));
            Assert.Equal([Word(0, 0, name)], Book.Lessons);
            Assert.True(Book.ListPages()[0].HasScan);
        }

        Move("scans/1.png", "scans/001.png");
        AssertOnlyPage("001.png", "scans");
        Move("scans/001.png", "scans/vol1/001.png");
        AssertOnlyPage("vol1/001.png", "scans");
        Directory.CreateSymbolicLink(Scratch["link"], "scans");
        File.CreateSymbolicLink(Scratch["other/first.png"], "../link/vol1/001.png");
        AssertOnlyPage("vol1/001.png", "other", "link", "scans");

        Assert.Equal("vol1/001.png", Book.Spot(Query.At(Word(0, 0, "1.png").Region)).Hits[0].Region.Page);
    }

    [Fact]
    public void Scans_that_are_numbered_anew_take_their_pages_and_lessons_along()
    {
        Book.AddFast([Save(0, "scans/1.png"), Save(1, "scans/2.png")]);
        Book.Teach([Word(0, 0, "1.png"), Word(1, 1, "2.png")]);
        Move("scans/2.png", "scans/3.png");
        Move("scans/1.png", "scans/2.png");
        Save(2, "scans/1.png");
        IndexReport report = Book.AddFast([Scratch["scans"]]);

        Assert.Equal((1, 2, 0, "1.png 2.png 3.png"), (report.Indexed, report.Unchanged, report.Warnings.Count, Names));
        Assert.Equal([Word(0, 0, "2.png"), Word(1, 1, "3.png")], Book.Lessons);
        Assert.All([2, 0, 1], (page, at) => Assert.True(SampleBook.Finds(Book, Pages[page], $"{at + 1}.png")));
    }

    [Fact]
    public void A_scan_that_is_moved_onto_another_replaces_its_page()
    {
        Book.Add([Save(0, "scans/1.png"), Save(1, "scans/2.png")]);
        Book.Teach([Word(0, 0, "1.png")]);
        Move("scans/2.png", "scans/1.png");

        Assert.Contains("'Sad'", Assert.Single(Add("scans").Warnings));
        Assert.Equal("1.png", Names);
        Assert.True(SampleBook.Finds(Book, Pages[1], "1.png"));
        Assert.Equal([Word(0, 0, "1.png")], Book.UnusedLessons);
    }

    [Fact]
    public void A_renamed_multi_page_file_keeps_its_pages()
    {
        Book.Add([Binder.Bind(Scratch["a.tif"], [Pages[0].Image, Pages[1].Image])]);
        Book.Teach([Word(1, 1, "a.tif#2")]);
        Move("a.tif", "b.tif");

        Assert.Equal((0, "b.tif#1 b.tif#2"), (Add("b.tif").Indexed, Names));
        Assert.Equal([Word(1, 1, "b.tif#2")], Book.Lessons);
    }

    [Fact]
    public void A_copy_is_named_in_a_warning_and_followed_only_once_the_original_is_gone()
    {
        Book.Add([Save(0, "scans/1.png")]);
        Assert.EndsWith($"keeps its scan {Scratch["scans/1.png"]}.", Assert.Single(Book.Add([Save(0, "backup/1.png")]).Warnings));
        Assert.Equal(Scratch["scans/1.png"], Assert.Single(Book.ListPages()).ScanPath);

        File.Delete(Scratch["scans/1.png"]);
        Assert.Empty(Add("backup").Warnings);
        Assert.Equal(Scratch["backup/1.png"], Assert.Single(Book.ListPages()).ScanPath);

        Assert.Contains("is a copy of 1.png", Assert.Single(Book.Add([Save(0, "backup/2.png")]).Warnings));
        Assert.Equal("1.png", Names);

        Assert.StartsWith("2.png has the same content as 1.png", Assert.Single(Add("backup").Warnings));
        Assert.Equal("1.png 2.png", Names);
    }

    [Fact]
    public void An_index_that_is_moved_with_its_scans_or_reached_by_a_link_still_has_them()
    {
        using (var first = BookIndex.OpenOrCreate(Scratch["old/book.akin"]))
        {
            first.Add([Save(0, "old/scans/1.png")]);
        }

        Directory.Move(Scratch["old"], Scratch["new"]);
        File.CreateSymbolicLink(Scratch["link.akin"], "new/book.akin");
        using var linked = BookIndex.Open(Scratch["link.akin"]);

        Assert.True(linked.ListPages()[0].HasScan);
        Assert.Equal((0, 1), (linked.Add([Scratch["new/scans"]]).Indexed, linked.Pages.Count));
    }

    [Fact]
    public void A_scan_that_is_replaced_by_one_of_its_size_and_date_is_read_again()
    {
        void Write(int page)
        {
            byte[] png = File.ReadAllBytes(Save(page, "1.png"));
            File.SetLastWriteTimeUtc(Scratch.Write("1.png", [.. png, .. new byte[500_000 - png.Length]]), DateTime.UnixEpoch);
        }

        Write(0);
        Add("1.png");
        Write(1);

        Assert.Equal(1, Add("1.png").Indexed);
        Assert.True(SampleBook.Finds(Book, Pages[1], "1.png"));
    }

    [Theory, InlineData(1), InlineData(2), InlineData(0.75f)]
    public void Lessons_stay_in_use_when_a_scan_is_saved_again_at_any_size(float zoom)
    {
        GreyImage scan = Pages[0].Image;
        Book.Add([Save(0, "1.png")]);
        Book.Teach([Word(0, 0, "1.png"), Word(0, 1, "1.png")]);
        (int width, int height) = ((int)(zoom * scan.Width), (int)(zoom * scan.Height));
        SampleBook.Save(Resampling.Warp(scan, Matrix3x2.CreateScale(1 / zoom), width, height), Scratch["1.png"]);
        File.AppendAllText(Scratch["1.png"], "edited");
        IndexReport report = Add("1.png");

        Assert.Equal((1, 0, 2), (report.Indexed, report.Warnings.Count, Book.Lessons.Count));
        Assert.All(Book.Lessons, lesson => Assert.Contains(Book.Words("1.png"), lesson.Region.IsSamePlace));
    }

    [Fact]
    public void Each_lesson_that_no_longer_fits_is_named_and_kept_and_the_others_stay_in_use()
    {
        Book.Add([Save(0, "1.png")]);
        Book.Teach([Word(0, 0, "1.png"), Word(0, 1, "1.png")]);
        SampleBook.Save(SyntheticPage.Print(new() { Text = "Sad raven boats" }).Image, Scratch["1.png"]);

        Assert.Contains("'river'", Assert.Single(Add("1.png").Warnings));
        Assert.Equal([Word(0, 0, "1.png")], Book.Lessons);
        Assert.Equal([Word(0, 1, "1.png")], Book.UnusedLessons);
        Assert.StartsWith("1.png has changed", Assert.Single(Book.Teach(Book.Lessons).Warnings));

        Assert.Empty(Book.Add([Save(0, "1.png")]).Warnings);
        Assert.Equal((2, 0), (Book.Lessons.Count, Book.UnusedLessons.Count));
    }
}
