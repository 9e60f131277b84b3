using System.Numerics;
using Akin.Imaging;

namespace Akin.Spotting.Tests;

public sealed class NeuralSpottingTests(SampleBook.Neural book) : SpottingTests(book), IClassFixture<SampleBook.Neural>;

public sealed class FastSpottingTests(SampleBook.Fast book) : SpottingTests(book), IClassFixture<SampleBook.Fast>;

/// <summary>What every encoder must do.</summary>
public abstract class SpottingTests(SampleBook book)
{
    private IGrouping<string, Region> Commonest => book.Repeated.MaxBy(same => same.Count());

    [Theory]
    [InlineData(Matcher.Auto, 0.98)]
    [InlineData(Matcher.WordDtw, 0.85)]
    [InlineData(Matcher.MergeSplit, 0.8)]
    [InlineData(Matcher.Edit, 0.6)]
    public void An_example_finds_its_other_printings(Matcher matcher, double least) =>
        Assert.InRange(Precision(same => Query.At(same.First()), matcher), least, 1);

    [Theory, InlineData(Matcher.Auto, 0.98), InlineData(Matcher.WordDtw, 0.7), InlineData(Matcher.MergeSplit, 0.6)]
    public void A_typed_word_finds_its_printings(Matcher matcher, double least) =>
        Assert.InRange(Precision(same => Query.Typed(same.Key), matcher), least, 1);

    [Theory, InlineData(true), InlineData(false)]
    public void Matches_are_the_same_word_and_nothing_else(bool typed)
    {
        (int right, int claimed) = (0, 0);
        foreach (IGrouping<string, Region> same in book.Repeated)
        {
            Region[] matches = SampleBook.Matches(book.Index.Spot(typed ? Query.Typed(same.Key) : Query.At(same.First())));
            (right, claimed) = (right + matches.Count(match => same.Any(match.IsSamePlace)), claimed + matches.Length);
        }

        Assert.InRange(2.0 * right / (claimed + book.Repeated.Sum(same => same.Count())), 0.92, 1);
    }

    [Fact]
    public void The_prefilter_keeps_every_match_of_the_exhaustive_search() => Assert.All(book.Repeated.Take(8), same =>
    {
        Region[] Matches(Query query, bool exhaustively) =>
            SampleBook.Matches(book.Index.Spot(query, new() { IsExhaustive = exhaustively }));
        Query[] queries = [Query.At(same.First()), Query.Typed(same.Key)];
        Assert.All(queries, query => Assert.Equal(Matches(query, exhaustively: true), Matches(query, exhaustively: false)));
    });

    [Fact]
    public void A_point_stands_for_its_word_which_is_its_own_best_hit()
    {
        Region word = Commonest.Last();
        IReadOnlyList<Hit> hits = book.Index.Spot(Query.At(new Region(word.Page, word.X + 5, word.Y + (word.Height / 2)))).Hits;

        Assert.True(hits[0].Region.IsSamePlace(word));
        Assert.Equal(1, SampleBook.Precision(Commonest, hits));
    }

    [Theory, InlineData(1, 0, false), InlineData(1, 12, true), InlineData(0.7f, 4, false), InlineData(2.5f, 4, false)]
    public void A_crop_finds_its_word_at_any_size(float zoom, int margin, bool negative)
    {
        using var scratch = new Scratch();
        Assert.All(book.Repeated.Where(same => same.Any(place => place.Page == "2.png")).Take(4), same =>
        {
            Box box = same.First(place => place.Page == "2.png").Box;
            GreyImage crop = book.Pages[1].Image.Crop(
                Box.FromEdges(box.X - (margin / 2), box.Y - margin, box.Right + (margin / 2), box.Bottom + margin));
            crop = Resampling.Warp(crop, Matrix3x2.CreateScale(1 / zoom), (int)(zoom * crop.Width), (int)(zoom * crop.Height));
            byte[] greys = [.. crop.Pixels.ToArray().Select(grey => (byte)(negative ? 255 - grey : grey))];
            string path = SampleBook.Save(new GreyImage(crop.Width, crop.Height, greys), scratch["crop.png"]);

            Assert.InRange(SampleBook.Precision(same, book.Index.Spot(Query.FromImage(path)).Hits), 0.75, 1);
        });
    }

    [Fact]
    public void A_typed_s_finds_the_long_s_and_the_other_way_round()
    {
        IGrouping<string, Region> same = book.Repeated.First(same => same.Key[..^1].Contains('s'));

        Assert.All([same.Key, same.Key.Replace('s', 'ſ')], text =>
            Assert.Equal(1, SampleBook.Precision(same, book.Index.Spot(Query.Typed(text)).Hits)));
    }

    [Fact]
    public void A_word_in_lower_case_is_found_in_any_case_unless_case_is_to_match()
    {
        ILookup<string, Region> words =
            book.Pages.SelectMany(page => page.Words).ToLookup(word => word.Text, word => word.Region);
        double Share(string text, string printed, bool matchCase = false)
        {
            Region[] matches = SampleBook.Matches(book.Index.Spot(Query.Typed(text), new() { Top = 200, MatchCase = matchCase }));
            return words[printed].Average(place => matches.Any(place.IsSamePlace) ? 1.0 : 0);
        }

        Assert.All([Share("the", "the"), Share("the", "The"), Share("The", "The")], share => Assert.InRange(share, 0.8, 1));
        Assert.All([Share("the", "The", matchCase: true), Share("The", "the")], share => Assert.InRange(share, 0, 0.1));
    }

    [Fact]
    public void An_untaught_letter_is_named_and_the_search_still_runs()
    {
        SpotResult result = book.Index.Spot(Query.Typed("ᚠ" + Commonest.Key[1..]));

        Assert.Contains("'ᚠ'", Assert.Single(result.Warnings));
        Assert.Equal(1, SampleBook.Precision(Commonest, result.Hits));
    }

    [Theory, InlineData(Matcher.Auto), InlineData(Matcher.MergeSplit), InlineData(Matcher.WordDtw)]
    public void A_word_of_untaught_letters_alone_is_only_a_warning(Matcher matcher) =>
        Assert.Single(book.Index.Spot(Query.Typed("ᚠᚠ"), new() { Matcher = matcher }).Warnings);

    [Fact]
    public void A_typed_phrase_spans_its_words()
    {
        IReadOnlyList<Transcription> words = book.Pages[1].Words;
        (Transcription first, Transcription second) = words.Zip(words.Skip(1)).First(pair =>
            pair.Second.Region.X - pair.First.Region.Box.Right is > 0 and < 25
                && Math.Min(pair.First.Text.Length, pair.Second.Text.Length) > 3);
        var both = new Region("2.png", first.Region.Box.Union(second.Region.Box));

        Assert.Contains(
            book.Index.Spot(Query.Typed($"{first.Text} {second.Text}")).Hits.Take(3), hit => hit.Region.IsSamePlace(both));
    }

    [Theory, InlineData(Matcher.Auto), InlineData(Matcher.MergeSplit)]
    public void Hits_do_not_depend_on_the_threads(Matcher matcher)
    {
        (Query query, var options) = (Query.At(Commonest.First()), new SpotOptions { Matcher = matcher });
        IEnumerable<(Region, double)> Hits(int threads) =>
            book.Index.Spot(query, options, new() { Threads = threads }).Hits.Select(hit => (hit.Region, hit.Distance));

        Assert.Equal(Hits(1), Hits(4));
    }

    [Fact]
    public void A_place_without_text_is_a_warning_and_one_off_the_page_an_error()
    {
        Assert.Contains("No text", Assert.Single(book.Index.Spot(Query.At(new Region("1.png", 2, 2))).Warnings));
        string Refusal(Region place) => Assert.Throws<ArgumentException>(() => book.Index.Spot(Query.At(place))).Message;
        Assert.Contains("not on 1.png", Refusal(new("1.png", 99_999, 2)));
        Assert.Contains("names like 1.png", Refusal(new("9.png", 2, 2)));
    }

    [Fact]
    public void A_blank_crop_is_refused_by_name()
    {
        using var scratch = new Scratch();
        Query blank = Query.FromImage(SampleBook.Save(new GreyImage(80, 30), scratch["blank.png"]));

        Assert.Equal(scratch["blank.png"], Assert.Throws<InputException>(() => book.Index.Spot(blank)).File);
    }

    [Theory, InlineData(Matcher.Auto), InlineData(Matcher.MergeSplit)]
    public void Any_number_of_hits_may_be_asked_for(Matcher matcher)
    {
        var all = new SpotOptions { Top = int.MaxValue, Matcher = matcher };
        IReadOnlyList<Hit> hits = book.Index.Spot(Query.At(Commonest.First()), all).Hits;

        Assert.All(Commonest, place => Assert.Contains(hits, hit => hit.Region.IsSamePlace(place)));
    }

    private double Precision(Func<IGrouping<string, Region>, Query> ask, Matcher matcher) =>
        book.Repeated.Average(same => SampleBook.Precision(same, book.Index.Spot(ask(same), new() { Matcher = matcher }).Hits));
}
