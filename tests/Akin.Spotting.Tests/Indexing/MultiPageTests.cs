using Akin.Imaging;
using Akin.Synthetic;

namespace Akin.Spotting.Tests;

public sealed class MultiPageTests : IDisposable
{
    private static readonly SyntheticPage[] Pages =
        [.. Enumerable.Range(0, 2).Select(seed => SyntheticPage.Print(new() { Seed = seed, WordCount = 25 }))];

    private readonly Scratch _scratch = new();
    private readonly BookIndex _book;

    public MultiPageTests() => _book = BookIndex.OpenOrCreate(_scratch["book.akin"]);

    public static TheoryData<string> Files => ["all.tif", "all.pdf"];

    public void Dispose()
    {
        _book.Dispose();
        _scratch.Dispose();
    }

    [Theory, MemberData(nameof(Files))]
    public void Pages_keep_their_numbers_and_their_pictures_past_blank_and_noisy_ones(string file)
    {
        var noise = new GreyImage(500, 700, new Random(1).GetItems<byte>([0, 255, 255, 255], 500 * 700));
        GreyImage worn = SyntheticPage.Print(new() { Blank = true, WordCount = 25, Wear = 1 }).Image;
        GreyImage[] scans = [Pages[0].Image, worn, noise, .. Enumerable.Repeat(Binder.Blank(), 6), Pages[1].Image];
        IndexReport report = _book.AddFast([Binder.Bind(_scratch[file], scans)]);

        Assert.Equal(Enumerable.Range(1, 10).Select(number => $"{file}#{number}"), _book.Pages);
        Assert.Equal(_book.Pages.Skip(1).SkipLast(1), report.BlankPages);
        Assert.True(SampleBook.Finds(_book, Pages[0], $"{file}#1"));
        Assert.True(SampleBook.Finds(_book, Pages[1], $"{file}#10"));
        GreyImage Shown(int page) => _book.Picture(_book.Pages[page], maxMegapixels: 9).Grey;
        Assert.All(scans, (scan, page) => Assert.True(Shown(page).Pixels.SequenceEqual(scan.Pixels)));
    }

    [Fact]
    public void The_pictures_of_a_files_pages_share_one_source_until_the_file_changes()
    {
        ImageSource Source(int page) => _book.Store.Scans.Find(_book.Store.Snapshot().Pages[page].Stored.Source);
        _book.AddFast([Binder.Bind(_scratch["all.tif"], [Binder.Blank(), Binder.Blank()])]);
        ImageSource first = Assert.IsType<ImageSource>(Source(0));
        Assert.Same(first, Source(1));

        _book.AddFast([Binder.Bind(_scratch["all.tif"], [Binder.Blank(90, 90), Binder.Blank()])]);
        Assert.NotSame(first, Assert.IsType<ImageSource>(Source(1)));
    }

    [Theory, MemberData(nameof(Files))]
    public void A_file_is_done_again_only_if_it_changed_and_loses_the_pages_that_it_lost(string file)
    {
        string path = Binder.Bind(_scratch[file], [Pages[0].Image, Binder.Blank(), Pages[1].Image]);
        _book.AddFast([path]);
        File.SetLastWriteTimeUtc(path, DateTime.UnixEpoch);
        IndexReport again = _book.AddFast([path]);
        _book.AddFast([Binder.Bind(path, [Pages[1].Image, Pages[0].Image])]);

        Assert.Equal((0, 3), (again.Indexed, again.Unchanged));
        Assert.Equal([$"{file}#1", $"{file}#2"], _book.Pages);
        Assert.True(SampleBook.Finds(_book, Pages[0], $"{file}#2"));
    }

    [Theory, MemberData(nameof(Files))]
    public void A_page_that_cannot_be_read_is_named_and_the_others_are_indexed(string file)
    {
        string path = Binder.Bind(_scratch[file], [Binder.Blank(), Binder.Blank(1500, 1500), Pages[0].Image]);
        var skipped = new List<InputException>();
        _book.AddFast([path], new() { MaxMegapixels = 2, Skipped = skipped.Add });

        Assert.Equal($"{path}#2", Assert.Single(skipped).File);
        Assert.Equal([$"{file}#1", $"{file}#3"], _book.Pages);
        Assert.Equal(1, _book.AddFast([path]).Indexed);
    }

    [Theory, InlineData(".tif"), InlineData(".pdf")]
    public void The_stated_resolution_changes_no_word(string extension)
    {
        SampleBook.Save(Pages[0].Image, _scratch["scans/none.png"]);
        Array.ForEach([72, 300, 2400], dpi => Binder.Bind(_scratch[$"scans/{dpi}{extension}"], [Pages[0].Image], dpi));
        _book.AddFast([_scratch["scans"]]);
        Box[] Words(int page) => [.. _book.Words(_book.Pages[page]).Select(word => word.Box)];

        Assert.Equal([$"72{extension}", $"300{extension}", $"2400{extension}", "none.png"], _book.Pages);
        Assert.Equal(Pages[0].Words.Count, Words(3).Length);
        Assert.All([0, 1, 2], page => Assert.Equal(Words(3), Words(page)));
    }

    [Theory, InlineData(""), InlineData("as-another-tool-named-it.tif")]
    public void One_ALTO_file_teaches_the_pages_of_its_namesake(string declared)
    {
        _book.AddFast([Binder.Bind(_scratch["all.pdf"], Pages.Select(page => page.Image))]);
        static string Word(Transcription word)
        {
            ((_, int x, int y, int width, int height), string text) = word;
            return $"<String HPOS='{x}' VPOS='{y}' WIDTH='{width}' HEIGHT='{height}' CONTENT='{text}'/>";
        }

        string pages = string.Concat(Pages.Select(page => $"<Page><TextLine>{Word(page.Words[1])}</TextLine></Page>"));
        string alto = $"<alto><Description><fileName>{declared}</fileName></Description>{pages}</alto>";
        _book.Teach(Transcription.Read(_scratch.Write("all.alto.xml", alto)));

        Assert.Equal(
            [("all.pdf#1", Pages[0].Words[1].Text), ("all.pdf#2", Pages[1].Words[1].Text)],
            _book.Lessons.Select(lesson => (lesson.Region.Page, lesson.Text)));
    }
}
