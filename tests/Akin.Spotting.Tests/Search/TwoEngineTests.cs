using Akin.Imaging;
using Akin.Spotting.Gradient;
using Akin.Synthetic;

namespace Akin.Spotting.Tests;

/// <summary>An index whose pages two encoders wrote: a.png by the gradient engine, and b.png by another.</summary>
public sealed class TwoEngineTests : IDisposable
{
    private static readonly SyntheticPage First = SyntheticPage.Print(new() { Name = "a.png", Text = "The garden by the river" });
    private static readonly SyntheticPage Second = SyntheticPage.Print(new() { Name = "b.png", Text = "A river and a garden" });

    private readonly Scratch _scratch = new();
    private readonly BookIndex _book;

    public TwoEngineTests()
    {
        using (var gradient = BookIndex.OpenOrCreate(_scratch["book.akin"]))
        {
            gradient.Add([SampleBook.Save(First.Image, _scratch["a.png"])]);
        }

        _book = new BookIndex(_scratch["book.akin"], create: false, [new OtherEngine(), new GradientEngine()]);
        _book.Add([SampleBook.Save(Second.Image, _scratch["b.png"])]);
    }

    public void Dispose()
    {
        _book.Dispose();
        _scratch.Dispose();
    }

    [Fact]
    public void An_example_finds_its_word_on_the_pages_of_both_and_marks_and_drawings_reach_both()
    {
        (Region here, Region there) = (First.Words[1].Region, Second.Words[4].Region);
        Query query = Query.At(SampleBook.Middle(here));

        Assert.Equal(["gradient", "other"], _book.ListPages().Select(page => page.Encoder));
        Assert.Collection(
            SampleBook.Matches(_book.Spot(query)), a => Assert.True(a.IsSamePlace(here)), b => Assert.True(b.IsSamePlace(there)));
        Assert.DoesNotContain(_book.Spot(query, new() { Wrong = [there] }).Hits, hit => hit.Region.IsSamePlace(there));
        Assert.Contains("The hit on b.png", _book.Explain(query, there));
    }

    [Fact]
    public void Each_is_taught_on_its_own_pages_and_an_untaught_one_is_named()
    {
        _book.Teach([First.Words[4]]);
        SpotResult half = _book.Spot(Query.Typed("river"));
        _book.Teach([Second.Words[1]]);
        SpotResult whole = _book.Spot(Query.Typed("river"));

        Assert.Contains("such as b.png", Assert.Single(half.Warnings));
        Assert.Empty(whole.Warnings);
        Assert.Equal(["a.png", "b.png"], whole.Hits.Take(2).Select(hit => hit.Region.Page).Order());
    }

    [Fact]
    public void A_page_of_another_encoder_is_read_again_and_keeps_its_lessons()
    {
        _book.Teach([First.Words[4]]);

        Assert.Equal(1, _book.Add([_scratch["a.png"], _scratch["b.png"]]).Indexed);
        Assert.Equal([("other", 1), ("other", 0)], _book.ListPages().Select(page => (page.Encoder, page.Lessons)));
    }

    [Fact]
    public void A_version_of_Akin_that_lacks_an_encoder_says_so_and_can_still_remove_its_pages()
    {
        using var older = BookIndex.Open(_scratch["book.akin"]);

        Assert.Contains("'other'", Assert.Throws<InputException>(() => older.Spot(Query.At(First.Words[1].Region))).Cause);
        older.Remove(["b.png"]);
        Assert.True(SampleBook.Finds(older, First, "a.png"));
    }

    /// <summary>The gradient engine under another name.</summary>
    private sealed class OtherEngine : IEngine
    {
        private readonly GradientEngine _inner = new();

        public EncoderId Encoder => new("other", 1);

        public EncodedPage Encode(GreyImage scan, Stream overlay) => _inner.Encode(scan, overlay) with { Encoder = Encoder };

        public IReadOnlyList<Box> FindWords(EncodedPage page) => _inner.FindWords(page);

        public GreyImage Redraw(EncodedPage page) => _inner.Redraw(page);

        public bool[] HoldText(EncodedPage page, IReadOnlyList<Transcription> lessons) => _inner.HoldText(page, lessons);

        public byte[] Learn(PageSet pages, IReadOnlyList<Transcription> lessons, WorkOptions work) =>
            _inner.Learn(pages, lessons, work);

        public IReadOnlyList<string> Letters(PageSet pages) => _inner.Letters(pages);

        public EngineResult Search(PageSet pages, EngineQuery query, SpotOptions options, BatchOptions batch) =>
            _inner.Search(pages, query, options, batch);

        public string Explain(PageSet pages, EngineQuery query, Region hit) => _inner.Explain(pages, query, hit);
    }
}
