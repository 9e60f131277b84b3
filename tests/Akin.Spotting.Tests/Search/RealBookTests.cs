using Akin.Imaging;

namespace Akin.Spotting.Tests;

/// <summary>Guards the accuracy on a roman and a black-letter book. The published figures are for all nine.</summary>
public sealed class RealBookTests
{
    [Theory, InlineData("borrdisc"), InlineData("chiamerk")]
    public void Words_are_found_by_example_and_typed_in_a_small_index(string name)
    {
        using var scratch = new Scratch();
        IReadOnlyList<Transcription> truth = Transcription.Read(SharedData.Locate($"books/{name}/words.tsv"));
        IReadOnlyList<Transcription> queries = Transcription.Read(SharedData.Locate($"books/{name}/queries.tsv"));
        using var book = BookIndex.OpenOrCreate(scratch["book.akin"]);
        book.Add([SharedData.Locate($"books/{name}/scans")]);
        string taught = book.Pages[0];
        book.Teach(truth.Where(word => word.Region.Page == taught));

        double Precision(Func<Transcription, Query> ask, Matcher matcher, Func<Transcription, Region, bool> counts) => (
            from query in queries
            let wanted = truth.Where(word => word.Text == query.Text && counts(query, word.Region)).Select(word => word.Region)
            where wanted.Any()
            let hits = book.Spot(ask(query), new() { Matcher = matcher }).Hits.Where(hit => counts(query, hit.Region))
            select SampleBook.Precision([.. wanted], hits)).Average();
        double ByExample(Matcher matcher) =>
            Precision(query => Query.At(query.Region), matcher, (query, place) => !place.IsSamePlace(query.Region));

        Assert.InRange(ByExample(Matcher.Auto), 0.9, 1);
        Assert.InRange(Precision(query => Query.Typed(query.Text), Matcher.Auto, (_, place) => place.Page != taught), 0.85, 1);
        Assert.True(ByExample(Matcher.MergeSplit) > ByExample(Matcher.Edit));
        Assert.InRange(new FileInfo(scratch["book.akin"]).Length, 0, 300_000 * book.Pages.Count);
    }

    [Theory]
    [InlineData("borrdisc_0018.page.xml", "../books/borrdisc/scans/0018.tif", "connoissances", 2)]
    [InlineData("kant_0020.alto.xml", "kant_0020.tif", "Vernunft", 2)]
    [InlineData("1dkv_1863_1.alto.xml", "1dkv_1863_1.jpg", "dans", 1)]
    public void PAGE_XML_and_ALTO_teach(string transcript, string scan, string word, int least)
    {
        using var scratch = new Scratch();
        IReadOnlyList<Transcription> lessons = Transcription.Read(SharedData.Locate($"page-formats/{transcript}"));
        using var book = BookIndex.OpenOrCreate(scratch["book.akin"]);
        book.Add([SharedData.Locate($"page-formats/{scan}")]);

        Assert.InRange(book.Teach(lessons).Learned, 0.8 * lessons.Count, lessons.Count);
        Region[] matches = SampleBook.Matches(book.Spot(Query.Typed(word)));
        Box[] places = [.. lessons.Where(lesson => Spelled(lesson).Contains(word, StringComparison.Ordinal)).Select(Place)];
        Assert.InRange(matches.Length, least, int.MaxValue);
        Assert.All(matches, match => Assert.Contains(places, place => place.Union(SampleBook.Middle(match).Box) == place));

        static string Spelled(Transcription lesson) => string.Concat(Spelling.Letters(lesson.Text));
        static Box Place(Transcription lesson) => lesson.Region.Box;
    }
}
