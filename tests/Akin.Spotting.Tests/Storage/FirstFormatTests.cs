using Akin.Imaging;
using Akin.Synthetic;

namespace Akin.Spotting.Tests;

public sealed class FirstFormatTests : IDisposable
{
    private readonly Scratch _scratch = new();
    private readonly BookIndex _book;

    public FirstFormatTests() => _book = BookIndex.Open(Fixture.Small.CopyTo(_scratch));

    public void Dispose()
    {
        _book.Dispose();
        _scratch.Dispose();
    }

    [Fact]
    public void It_has_its_pages_their_words_and_its_lessons()
    {
        Region TextAt(Region place) => _book.Spot(Query.At(place), new() { Top = 1 }).Example;

        Assert.Equal(["1.png", "more.tif#1", "more.tif#2"], _book.Pages);
        Assert.All(Fixture.Small.Words, word => Assert.True(TextAt(word.Region).IsSamePlace(word.Region)));
        Assert.Equal(Fixture.Small.Words.Where(word => word.Region.Page == "1.png").ToHashSet(), _book.Lessons.ToHashSet());
        Assert.Equal(ImageReader.Read(_scratch["scans/1.png"]).Pixels, _book.Picture("1.png", 9).Grey.Pixels);
    }

    [Theory, InlineData("river"), InlineData("bridge"), InlineData("garden")]
    public void Typed_words_and_examples_find_the_recorded_places(string text)
    {
        Region[] printings = Printings(text);

        Assert.Contains(printings, place => place.Page == "more.tif#2");
        Assert.All([Query.Typed(text), Query.At(printings[0])], query => AssertMatches(printings, query));
        Assert.Equal(1, SampleBook.Precision(printings, _book.Spot(Query.Typed(text), new() { Matcher = Matcher.WordDtw }).Hits));
    }

    [Fact]
    public void It_can_be_added_to_and_taught()
    {
        var page = SyntheticPage.Print(new() { Name = "2.png", Text = "A quick fox crosses the river and the bridge", Wear = 0 });
        SampleBook.Save(page.Image, _scratch["scans/2.png"]);
        int lessons = _book.Lessons.Count;
        IndexReport added = _book.AddFast([_scratch["scans"]]);
        TeachReport taught = _book.Teach(page.Words);

        Assert.Equal((1, 1), (added.Indexed, added.Unchanged));
        Assert.Equal(lessons + page.Words.Count, taught.Lessons);
        AssertMatches([page.Words[1].Region], Query.Typed("quick"));
        AssertMatches([.. Printings("river"), page.Words[5].Region], Query.Typed("river"));
    }

    private static Region[] Printings(string text) =>
        [.. Fixture.Small.Words.Where(word => word.Text == text).Select(word => word.Region)];

    private void AssertMatches(Region[] printings, Query query)
    {
        Region[] matches = SampleBook.Matches(_book.Spot(query));
        Assert.Equal(printings.Length, matches.Length);
        Assert.All(printings, place => Assert.Contains(matches, place.IsSamePlace));
    }
}
