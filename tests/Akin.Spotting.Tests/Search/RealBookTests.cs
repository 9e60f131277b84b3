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

        double Precision(Func<Transcription, Query> ask, Matcher matcher, Func<Transcription, Region, bool> counts) => queries
            .Select(query =>
                (query,
                 Wanted: truth.Where(word => word.Text == query.Text && counts(query, word.Region))
                     .Select(word => word.Region).ToArray()))
            .Where(each => each.Wanted.Length > 0)
            .Average(each =>
                SampleBook.Precision(
                    each.Wanted,
                    book.Spot(ask(each.query), new() { Matcher = matcher }).Hits.Where(hit => counts(each.query, hit.Region))));
        double ByExample(Matcher matcher) =>
            Precision(query => Query.At(query.Region), matcher, (query, place) => !place.IsSamePlace(query.Region));

        Assert.InRange(ByExample(Matcher.Auto), 0.9, 1);
        Assert.InRange(Precision(query => Query.Typed(query.Text), Matcher.Auto, (_, place) => place.Page != taught), 0.85, 1);
        Assert.True(ByExample(Matcher.MergeSplit) > ByExample(Matcher.Edit));
        Assert.InRange(new FileInfo(scratch["book.akin"]).Length, 0, 300_000 * book.Pages.Count);
    }

    [Fact]
    public void Marks_mend_the_verdicts_on_hits_that_were_not_marked()
    {
        using var scratch = new Scratch();
        IReadOnlyList<Transcription> truth = Transcription.Read(SharedData.Locate("books/chiamerk/words.tsv"));
        using var book = BookIndex.OpenOrCreate(scratch["book.akin"]);
        book.Add([SharedData.Locate("books/chiamerk/scans")]);
        (int before, int after) = (0, 0);
        foreach ((Region example, string text) in Transcription.Read(SharedData.Locate("books/chiamerk/queries.tsv")))
        {
            Region[] printings = [.. truth.Where(word => word.Text == text).Select(word => word.Region)];
            IReadOnlyList<Hit> hits = book.Spot(Query.At(example)).Hits;
            Region[] marked = [.. hits.Skip(hits.Count(hit => hit.IsMatch) - 2).Take(4).Select(hit => hit.Region)];
            ILookup<bool, Region> marks = marked.ToLookup(place => printings.Any(place.IsSamePlace));
            int Errors(IEnumerable<Hit> found) =>
                found.Count(hit => !marked.Any(hit.Region.IsSamePlace) && hit.IsMatch != printings.Any(hit.Region.IsSamePlace));
            before += Errors(hits);
            after += Errors(book.Spot(Query.At(example), new() { Right = [.. marks[true]], Wrong = [.. marks[false]] }).Hits);
        }

        Assert.InRange(after, 0, before - 1);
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
        Hit[] matches = [.. book.Spot(Query.Typed(word)).Hits.Where(hit => hit.IsMatch)];
        Assert.InRange(matches.Length, least, int.MaxValue);
        Assert.All(matches, hit => Assert.Contains(lessons, lesson =>
            string.Concat(Spelling.Letters(lesson.Text)).Contains(word, StringComparison.Ordinal)
            && lesson.Region.Box.Union(new(hit.Region.X + (hit.Region.Width / 2), hit.Region.Y
                + (hit.Region.Height / 2), 1, 1)) == lesson.Region.Box));
    }
}
