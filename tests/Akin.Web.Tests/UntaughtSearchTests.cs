using System.Xml.Linq;
using Akin.Spotting;

namespace Akin.Web.Tests;

public sealed class UntaughtSearchTests(SmallBook small)
{
    [Theory]
    [InlineData("text=garden", "Garden", "garden")]
    [InlineData("text=garden&matchCase=true", "garden")]
    [InlineData("text=Garden", "Garden")]
    public async Task A_typed_word_is_found_in_the_case_that_was_asked_for(string query, params string[] texts)
    {
        await using Served served = await Served.StartAsync([small.Index]);
        Region[] printed = small.Places(texts), best = await served.HitsAsync($"{query}&top={printed.Length}");
        IndexSummary summary = await served.SummaryAsync();

        Assert.All(printed, word => Assert.Contains(best, word.IsSamePlace));
        Assert.Equal((true, 0), (summary.CanType, summary.Lessons));
    }

    [Fact]
    public async Task Matching_case_makes_a_capital_costly_in_the_search_and_in_its_drawing()
    {
        await using Served served = await Served.StartAsync([small.Index]);
        Region capital = small.Places("Garden")[0];
        async Task<double> Distance(bool matchCase) =>
            (await served.AskAsync($"api/indexes/book/search?text=garden&matchCase={matchCase}")).Json.GetProperty("hits")
                .EnumerateArray().Where(hit => capital.IsSamePlace(Served.Place(hit)))
                .Select(hit => hit.GetProperty("distance").GetDouble()).FirstOrDefault(double.PositiveInfinity);
        async Task<string> ColourOfFirstLetter(bool matchCase) =>
            Letters(await DrawAsync(served, $"text=garden&matchCase={matchCase}", capital))[0].Attribute("fill").Value;

        Assert.True(await Distance(matchCase: true) > await Distance(matchCase: false));
        Assert.NotEqual(await ColourOfFirstLetter(matchCase: false), await ColourOfFirstLetter(matchCase: true));
    }

    [Fact]
    public async Task Why_aligns_the_letters_of_a_typed_word_with_the_hit()
    {
        await using Served served = await Served.StartAsync([small.Index]);
        XElement drawing = await DrawAsync(served, "text=harbour", small.Places("harbour")[1]);

        Assert.Equal("harbour", string.Concat(Letters(drawing).Select(letter => letter.Value)));
        Assert.Single(Named(drawing, "image"));
        Assert.Contains("The hit on 2.png", drawing.Value);
    }

    [Fact]
    public async Task A_clicked_word_finds_its_other_printing_and_why_warps_one_onto_the_other()
    {
        await using Served served = await Served.StartAsync([small.Index]);
        Region[] printed = small.Places("harbour");
        string query = $"at={Served.Escaped(printed[0])}";
        Region[] best = await served.HitsAsync($"{query}&top=2");
        XElement drawing = await DrawAsync(served, query, best[1]);

        Assert.All(printed, word => Assert.Contains(best, word.IsSamePlace));
        Assert.Equal(2, Named(drawing, "image").Count());
        Assert.Contains("warping", drawing.Value);
    }

    [Fact]
    public async Task A_typed_query_stays_text_in_its_drawing()
    {
        await using Served served = await Served.StartAsync([small.Index]);
        Assert.Contains("“<b>&”", (await DrawAsync(served, "text=%3Cb%3E%26", small.Places("harbour")[0])).Value);
    }

    private static async Task<XElement> DrawAsync(Served served, string query, Region hit) =>
        XElement.Parse((await served.AskAsync($"api/indexes/book/explanation.svg?{query}&hit={Served.Escaped(hit)}")).Text);

    private static IEnumerable<XElement> Named(XElement drawing, string name) =>
        drawing.Descendants(drawing.Name.Namespace + name);

    private static XElement[] Letters(XElement drawing) => [.. Named(drawing, "text").Where(text => text.Value.Length == 1)];
}
