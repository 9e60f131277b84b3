using Akin.Imaging;

namespace Akin.Spotting.Tests;

/// <summary>Holds the fast encoder's accuracy on real books just under what it is.</summary>
public sealed class RealBookTests : IDisposable
{
    private readonly Scratch _scratch = new();
    private readonly BookIndex _book;

    public RealBookTests() => _book = BookIndex.OpenOrCreate(_scratch["book.akin"]);

    public void Dispose()
    {
        _book.Dispose();
        _scratch.Dispose();
    }

    /// <summary>A roman and a black-letter book.</summary>
    [Theory, InlineData("borrdisc", 0.96, 0.955, 0.73, 215_000), InlineData("chiamerk", 0.96, 0.985, 0.81, 265_000)]
    public void Words_are_found_by_example_and_typed_in_a_small_index(
        string name, double byExample, double typed, double mergeSplit, int bytesForPage)
    {
        (IReadOnlyList<Transcription> truth, IReadOnlyList<Transcription> queries) = Index(name);
        string taught = _book.Pages[0];
        _book.Teach(truth.Where(word => word.Region.Page == taught));

        double Precision(Func<Transcription, Query> ask, Matcher matcher, Func<Transcription, Region, bool> counts) => (
            from query in queries
            let wanted = truth.Where(word => word.Text == query.Text && counts(query, word.Region)).Select(word => word.Region)
            where wanted.Any()
            let hits = _book.Spot(ask(query), new() { Matcher = matcher, MatchCase = true }).Hits
                .Where(hit => counts(query, hit.Region))
            select SampleBook.Precision([.. wanted], hits)).Average();
        double ByExample(Matcher matcher) =>
            Precision(query => Query.At(query.Region), matcher, (query, place) => !place.IsSamePlace(query.Region));
        double merging = ByExample(Matcher.MergeSplit);

        Assert.InRange(ByExample(Matcher.Auto), byExample, 1);
        Assert.InRange(Precision(query => Query.Typed(query.Text), Matcher.Auto, (_, place) => place.Page != taught), typed, 1);
        Assert.InRange(merging, mergeSplit, 1);
        Assert.True(merging > ByExample(Matcher.Edit));
        Assert.InRange(new FileInfo(_scratch["book.akin"]).Length, 0, bytesForPage * _book.Pages.Count);
    }

    /// <summary>A reader marks the four hits round the last match, and only the verdicts on the others are counted.</summary>
    [Theory, InlineData("baltdiss", 0.45), InlineData("borrdisc", 0.4)]
    public void Marks_correct_the_verdicts_on_hits_that_were_not_marked(string name, double mostShareLeft)
    {
        (IReadOnlyList<Transcription> truth, IReadOnlyList<Transcription> queries) = Index(name);
        (int before, int after) = (0, 0);
        foreach ((Region example, string text) in queries)
        {
            Region[] wanted = [.. truth.Where(word => word.Text == text).Select(word => word.Region)];
            bool IsRight(Region place) => wanted.Any(place.IsSamePlace);
            var options = new SpotOptions { Top = wanted.Length + 10 };
            SpotResult first = _book.Spot(Query.At(example), options);
            Region[] marked = [.. first.Hits.Skip(SampleBook.Matches(first).Length - 2).Take(4).Select(hit => hit.Region)];
            int Errors(Region[] matches) => matches.Where(place => !IsRight(place))
                .Concat(wanted.Where(place => !matches.Any(place.IsSamePlace))).Count(place => !marked.Any(place.IsSamePlace));

            ILookup<bool, Region> marks = marked.ToLookup(IsRight);
            options = options with { Right = [.. marks[true]], Wrong = [.. marks[false]] };
            SpotResult second = _book.Spot(Query.At(example), options);
            (before, after) = (before + Errors(SampleBook.Matches(first)), after + Errors(SampleBook.Matches(second)));
        }

        Assert.InRange(after, 0, mostShareLeft * (before - 1));
    }

    [Theory]
    [InlineData("borrdisc_0018.page.xml", "../books/borrdisc/scans/0018.tif", "connoissances")]
    [InlineData("kant_0020.alto.xml", "kant_0020.tif", "Vernunft")]
    [InlineData("1dkv_1863_1.alto.xml", "1dkv_1863_1.jpg", "dans")]
    public void PAGE_XML_and_ALTO_teach(string transcript, string scan, string word)
    {
        IReadOnlyList<Transcription> lessons = Transcription.Read(SharedData.Locate($"page-formats/{transcript}"));
        _book.AddFast([SharedData.Locate($"page-formats/{scan}")]);

        Assert.InRange(_book.Teach(lessons).Learned, 0.99 * lessons.Count, lessons.Count);
        Region[] matches = SampleBook.Matches(_book.Spot(Query.Typed(word)));
        Box[] places = [.. lessons.Where(lesson => Spelled(lesson).Contains(word, StringComparison.Ordinal)).Select(Place)];
        Assert.InRange(matches.Length, 2, int.MaxValue);
        Assert.All(matches, match => Assert.Contains(places, place => place.Union(SampleBook.Middle(match).Box) == place));

        static string Spelled(Transcription lesson) => string.Concat(Spelling.Letters(lesson.Text));
        static Box Place(Transcription lesson) => lesson.Region.Box;
    }

    private (IReadOnlyList<Transcription> Truth, IReadOnlyList<Transcription> Queries) Index(string name)
    {
        string folder = SharedData.Locate($"books/{name}");
        _book.AddFast([Path.Join(folder, "scans")]);
        return (Transcription.Read(Path.Join(folder, "words.tsv")), Transcription.Read(Path.Join(folder, "queries.tsv")));
    }
}
