using Akin.Spotting.Gradient;
using Akin.Synthetic;

namespace Akin.Spotting.Tests;

/// <summary>An index whose pages two encoders wrote: a.png by the fast one, and b.png by the default one.</summary>
public sealed class TwoEngineTests : IDisposable
{
    private static readonly SyntheticPage First = SyntheticPage.Print(new() { Name = "a.png", Text = "The garden by the river" });
    private static readonly SyntheticPage Second = SyntheticPage.Print(new() { Name = "b.png", Text = "A river and a garden" });

    private readonly Scratch _scratch = new();
    private readonly BookIndex _book;

    public TwoEngineTests()
    {
        _book = BookIndex.OpenOrCreate(_scratch["book.akin"]);
        _book.AddFast([SampleBook.Save(First.Image, _scratch["a.png"])]);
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

        Assert.Equal(["gradient", "neural"], _book.ListPages().Select(page => page.Encoder));
        Assert.Collection(
            SampleBook.Matches(_book.Spot(query)), a => Assert.True(a.IsSamePlace(here)), b => Assert.True(b.IsSamePlace(there)));
        Assert.DoesNotContain(_book.Spot(query, new() { Wrong = [there] }).Hits, hit => hit.Region.IsSamePlace(there));
        Assert.Contains("The hit on b.png", _book.Explain(query, there));
    }

    [Fact]
    public void Each_is_taught_on_its_own_pages_and_an_untaught_one_is_named()
    {
        _book.Teach([Second.Words[1]]);
        SpotResult half = _book.Spot(Query.Typed("river"));
        _book.Teach([First.Words[4]]);
        SpotResult whole = _book.Spot(Query.Typed("river"));

        Assert.Contains("such as a.png", Assert.Single(half.Warnings));
        Assert.Empty(whole.Warnings);
        Assert.Equal(["a.png", "b.png"], whole.Hits.Take(2).Select(hit => hit.Region.Page).Order());
    }

    [Fact]
    public void A_page_of_another_encoder_is_read_again_and_keeps_its_lessons()
    {
        _book.Teach([First.Words[4]]);

        Assert.Equal(1, _book.Add([_scratch["a.png"], _scratch["b.png"]]).Indexed);
        Assert.Equal([("neural", 1), ("neural", 0)], _book.ListPages().Select(page => (page.Encoder, page.Lessons)));
    }

    [Fact]
    public void A_version_of_Akin_that_lacks_an_encoder_says_so_and_can_still_remove_its_pages()
    {
        using var older = new BookIndex(_scratch["book.akin"], create: false, [new GradientEngine()]);

        Assert.Contains("'neural'", Assert.Throws<InputException>(() => older.Spot(Query.At(First.Words[1].Region))).Cause);
        older.Remove(["b.png"]);
        Assert.True(SampleBook.Finds(older, First, "a.png"));
    }
}
