namespace Akin.Spotting.Tests;

/// <summary>Holds the default encoder's accuracy on real pages just under what it is.</summary>
public sealed class ManuscriptTests : IDisposable
{
    private readonly Scratch _scratch = new();
    private readonly BookIndex _book;

    public ManuscriptTests() => _book = BookIndex.OpenOrCreate(_scratch["book.akin"]);

    public void Dispose()
    {
        _book.Dispose();
        _scratch.Dispose();
    }

    [Fact]
    public void An_English_hand_is_searched_with_no_lesson() =>
        Assert.InRange(ShareFound(Index("washington", "270.jpg")), 0.9, 1);

    [Fact]
    public void An_Arabic_hand_is_learned_from_a_page_and_wrong_lessons_do_not_spoil_it()
    {
        Transcription[] searched = Index("arabic", "YS_1D_070d.jpg");
        Index("arabic", "YS_1D_070c.jpg");
        double untaught = ShareFound(searched);

        _book.Teach(Transcription.Read(SharedData.Locate("manuscripts/arabic/lessons/YS_1D_070c.xml")));
        double taught = ShareFound(searched);
        TeachReport report = _book.Teach(searched.Zip(searched.Skip(1), (line, next) => line with { Text = next.Text }));

        Assert.InRange(taught, Math.Max(untaught + 0.05, 0.75), 1);
        Assert.InRange(ShareFound(searched), taught - 0.1, 1);
        Assert.NotEmpty(report.Warnings);
    }

    [Fact]
    public void Old_print_is_searched_with_no_lesson_in_an_index_of_under_a_kilobyte_a_word()
    {
        string folder = SharedData.Locate("books/borrdisc");
        int words = _book.Add([Path.Join(folder, "scans")]).Words;
        ILookup<string, Region> truth =
            Transcription.Read(Path.Join(folder, "words.tsv")).ToLookup(word => word.Text, word => word.Region);
        double Precision(Func<Transcription, Query> ask) => Transcription.Read(Path.Join(folder, "queries.tsv"))
            .Average(query => SampleBook.Precision(truth[query.Text], _book.Spot(ask(query), new() { MatchCase = true }).Hits));

        Assert.InRange(Precision(query => Query.Typed(query.Text)), 0.98, 1);
        Assert.InRange(Precision(query => Query.At(query.Region)), 0.97, 1);
        Assert.InRange(new FileInfo(_scratch["book.akin"]).Length, 0, 1000 * words);
    }

    /// <summary>Adds a page, and returns its transcribed lines.</summary>
    private Transcription[] Index(string book, string page)
    {
        _book.Add([SharedData.Locate($"manuscripts/{book}/scans/{page}")]);
        string lessons =
            Directory.GetFiles(SharedData.Locate($"manuscripts/{book}/lessons"), Path.ChangeExtension(page, "*")).Single();
        return [.. Transcription.Read(lessons).Select(line => line with { Region = line.Region with { Page = page } })];
    }

    /// <summary>The share of the words of four or more letters whose best hit is in a line that holds them.</summary>
    private double ShareFound(Transcription[] lines) => lines
        .SelectMany(line => line.Text.Split(' ').Where(word => word.Length >= 4 && word.All(char.IsLetter))
            .Select(word => (line, word)))
        .GroupBy(each => each.word, each => each.line.Region.Box)
        .Average(word =>
        {
            Hit best = _book.Spot(Query.Typed(word.Key)).Hits.First(hit => hit.Region.Page == lines[0].Region.Page);
            return word.Any(line => line.Union(SampleBook.Middle(best.Region).Box) == line) ? 1.0 : 0;
        });
}
