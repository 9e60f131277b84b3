using Akin.Synthetic;

namespace Akin.Spotting.Tests;

/// <summary>On a page made for it. <see cref="RealBookTests"/> counts what marks gain on real ones.</summary>
public sealed class MarkTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Theory, InlineData(false), InlineData(true)]
    public void A_right_mark_makes_matches_of_similar_hits_and_of_nothing_else(bool fast)
    {
        using BookIndex book = Index(fast, out ILookup<string, Region> words);
        Query query = Query.At(words["harvest"].First());
        Region[] likes = [.. words["hardest"]];
        Region[] matches = SampleBook.Matches(book.Spot(query, new() { Right = [likes[0]] }));

        Assert.Equal(3, SampleBook.Matches(book.Spot(query)).Length);
        Assert.Equal(6, matches.Length);
        Assert.All(likes.Concat(words["harvest"]), place => Assert.Contains(matches, place.IsSamePlace));
    }

    [Theory, InlineData(false), InlineData(true)]
    public void A_wrong_mark_is_left_out_and_drives_similar_hits_away_but_not_the_word(bool fast)
    {
        using BookIndex book = Index(fast, out ILookup<string, Region> words);
        Query query = Query.At(words["harvest"].First());
        Region[] others = [.. words["hardest"]];
        (SpotResult before, SpotResult after) = (book.Spot(query), book.Spot(query, new() { Wrong = [others[0]] }));
        static double Distance(SpotResult result, Region place) =>
            result.Hits.Single(hit => hit.Region.IsSamePlace(place)).Distance;

        Assert.DoesNotContain(after.Hits, hit => hit.Region.IsSamePlace(others[0]));
        Assert.All(others[1..], place => Assert.True(Distance(after, place) > 1.3 * Distance(before, place)));
        Assert.All(words["harvest"], place => Assert.Equal(Distance(before, place), Distance(after, place), 0.001));
    }

    private BookIndex Index(bool fast, out ILookup<string, Region> words)
    {
        string text = string.Join(' ', Enumerable.Repeat("When the harvest is in, the hardest work is done.", 3));
        var page = SyntheticPage.Print(new() { Text = text });
        words = page.Words.ToLookup(word => word.Text, word => word.Region);
        var book = BookIndex.OpenOrCreate(_scratch["book.akin"]);
        book.Add([SampleBook.Save(page.Image, _scratch["page.png"])], null, new IndexOptions { Fast = fast });
        return book;
    }
}
