using Akin.Synthetic;

namespace Akin.Spotting.Tests;

public sealed class TeachingTests : IDisposable
{
    private readonly Scratch _scratch = new();
    private readonly SyntheticPage _page = SyntheticPage.Print(new() { WordCount = 70, LongS = true });
    private readonly BookIndex _book;

    public TeachingTests()
    {
        _book = BookIndex.OpenOrCreate(_scratch["book.akin"]);
        _book.AddFast([SampleBook.Save(_page.Image, _scratch["page.png"])]);
    }

    public void Dispose()
    {
        _book.Dispose();
        _scratch.Dispose();
    }

    [Theory]
    [InlineData("e\uEADA ﬁn", "e|s|t| |f|i|n")]
    [InlineData("  ſchoͤn\t", "s|c|h|ö|n")]
    [InlineData("cafe\u0301", "c|a|f|é")]
    [InlineData("q\u0303", "q\u0303")]
    public void All_ways_of_writing_a_word_give_the_same_letters(string text, string letters) =>
        Assert.Equal(letters.Split('|'), Spelling.Letters(text));

    [Fact]
    public void An_untaught_index_says_how_to_teach_it() =>
        Assert.Contains("akin teach", Assert.Throws<InputException>(() => _book.Spot(Query.Typed("word"))).Message);

    [Fact]
    public void Whole_lines_teach_as_words_do()
    {
        var lines = new List<Transcription>();
        foreach (Transcription word in _page.Words)
        {
            bool continues = lines.Count > 0 && word.Region.X > lines[^1].Region.Box.Right;
            lines.Add(continues
                ? new(new Region("page.png", lines[^1].Region.Box.Union(word.Region.Box)), $"{lines[^1].Text} {word.Text}")
                : word);
            lines.RemoveRange(lines.Count - (continues ? 2 : 1), continues ? 1 : 0);
        }

        Assert.Equal(lines.Count, _book.Teach(lines).Learned);
        Assert.InRange(_page.Words.Where(word => word.Text.Length > 4).GroupBy(word => word.Text, word => word.Region)
            .Average(same => SampleBook.Precision(same, _book.Spot(Query.Typed(same.Key)).Hits)), 0.95, 1);
    }

    [Fact]
    public void Lessons_add_up_outlast_the_connection_and_can_be_corrected()
    {
        Transcription[] words = [.. _page.Words.Where(word => word.Text.Length > 3).Take(3)];
        Assert.Contains("ж", _book.Teach([words[0] with { Text = "ж" + words[0].Text[1..] }, words[1]]).Letters);

        using var reopened = BookIndex.Open(_scratch["book.akin"]);
        Region nudged = words[0].Region with { X = words[0].Region.X + 1 };
        TeachReport report = reopened.Teach([words[0] with { Region = nudged }, words[2]]);

        Assert.Equal((2, 3), (report.Learned, report.Lessons));
        Assert.Equal(string.Concat(words.SelectMany(word => word.Text).Distinct().Order()), string.Concat(report.Letters));
        Assert.Empty(_book.Spot(Query.Typed(words[2].Text)).Warnings);
    }

    [Fact]
    public void Lessons_rest_while_another_scan_has_their_page()
    {
        var other = SyntheticPage.Print(new() { Name = "other.png", Seed = 5, WordCount = 30 });
        _book.Teach(_page.Words.Take(5));
        _book.AddFast([SampleBook.Save(other.Image, _scratch["page.png"]), SampleBook.Save(other.Image, _scratch["other.png"])]);
        TeachReport without = _book.Teach(other.Words.Take(1));
        _book.AddFast([SampleBook.Save(_page.Image, _scratch["page.png"])]);

        Assert.Equal(1, without.Lessons);
        Assert.StartsWith("page.png has changed", Assert.Single(without.Warnings));
        Assert.Equal(6, _book.Teach(other.Words.Take(1)).Lessons);
    }

    [Fact]
    public void Lessons_that_fit_nothing_are_named_and_the_rest_are_learned()
    {
        Transcription elsewhere = new(new("other.png", 5, 5, 50, 20), "word"), margin = new(new("page.png", 1, 1, 30, 9), "void");
        TeachReport report = _book.Teach([_page.Words[1], elsewhere, margin]);

        Assert.Equal(1, report.Learned);
        Assert.Collection(report.Warnings, page => Assert.Contains("'other.png'", page), box => Assert.Contains("'void'", box));
        Assert.All(report.Warnings, warning => Assert.DoesNotContain(_scratch.Folder, warning));
    }

    [Fact]
    public void A_table_that_is_named_like_a_page_does_not_put_another_pages_words_on_it()
    {
        (_, int x, int y, int width, int height) = _page.Words[1].Region;
        string path = _scratch.Write("page.tsv", $"page\tx\ty\tw\th\ttext\nother.png\t{x}\t{y}\t{width}\t{height}\tword\n");

        Assert.Contains("no page 'other.png'", Assert.Throws<InputException>(() => _book.Teach(Transcription.Read(path))).Cause);
    }

    [Fact]
    public void A_transcript_of_another_book_is_refused_and_teaches_nothing()
    {
        string path = _scratch.Write("words.tsv", "page\tx\ty\tw\th\ttext\nother.png\t5\t5\t50\t20\tword\n");
        InputException refusal = Assert.Throws<InputException>(() => _book.Teach(Transcription.Read(path)));

        Assert.Equal((path, 2, false), (refusal.File, refusal.Line, _book.IsTaught));
    }
}
