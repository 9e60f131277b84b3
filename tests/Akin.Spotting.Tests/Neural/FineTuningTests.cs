using System.Text;
using Akin.Spotting.Neural;
using Akin.Synthetic;

namespace Akin.Spotting.Tests;

public sealed class FineTuningTests : IDisposable
{
    private static readonly SyntheticPage Taught =
        SyntheticPage.Print(new() { Name = "1.png", Text = "the old garden lies near the river" });
    private static readonly SyntheticPage Other =
        SyntheticPage.Print(new() { Name = "2.png", Text = "a river and the garden", Seed = 2 });

    private readonly Scratch _scratch = new();
    private readonly BookIndex _book;

    public FineTuningTests()
    {
        _book = BookIndex.OpenOrCreate(IndexPath);
        _book.Add([SampleBook.Save(Taught.Image, _scratch["1.png"]), SampleBook.Save(Other.Image, _scratch["2.png"])]);
    }

    private static Region Garden => Other.Words[4].Region;

    private string IndexPath => _scratch["book.akin"];

    public void Dispose()
    {
        _book.Dispose();
        _scratch.Dispose();
    }

    [Fact]
    public void A_word_can_be_typed_with_no_lesson()
    {
        Region[] matches = SampleBook.Matches(_book.Spot(Query.Typed("garden")));

        Assert.False(_book.IsTaught);
        Assert.Equal(2, matches.Length);
        Assert.All([Taught.Words[2].Region, Garden], word => Assert.Contains(matches, word.IsSamePlace));
    }

    // The page's letters are given the names of Georgian ones, or of Syriac ones that are read from the right.
    [Theory, InlineData('\u10D0', false), InlineData('\u0712', true)]
    public void The_letters_of_a_new_script_are_learned_from_a_line(char first, bool isRightToLeft)
    {
        string Cipher(string text) =>
            string.Concat((isRightToLeft ? text.Reverse() : text)
                .Select(letter => letter == ' ' ? ' ' : (char)(first + letter - 'a')));
        var line = new Region("1.png", Taught.Words.Select(word => word.Region.Box).Aggregate((a, b) => a.Union(b)));
        Assert.Contains("Never taught", Assert.Single(_book.Spot(Query.Typed(Cipher("garden"))).Warnings));

        TeachReport report = _book.Teach([new(line, Cipher(string.Join(' ', Taught.Words.Select(word => word.Text))))]);

        SpotResult found = _book.Spot(Query.Typed(Cipher("garden")));
        Assert.Contains(Cipher("g"), report.Letters);
        Assert.Empty(found.Warnings);
        Assert.Contains(found.Hits.Take(2), hit => hit.Region.IsSamePlace(Garden));
    }

    [Fact]
    public void A_point_is_a_lesson_too_and_a_text_that_cannot_be_spelled_in_its_box_is_named()
    {
        Transcription word = Taught.Words[2];

        Assert.Empty(_book.Teach([word with { Region = SampleBook.Middle(word.Region) }]).Warnings);
        TeachReport report = _book.Teach([.. Taught.Words, new(Garden, "aaaaaaaaaaaaa")]);
        Assert.Contains("'aaaaaaaaaaaaa' is not", Assert.Single(report.Warnings));
    }

    [Fact]
    public void A_damaged_page_is_named_after_the_others_were_read_again()
    {
        Sql.Execute(IndexPath, "UPDATE lines SET image = x'00' WHERE page = 1");

        Assert.Contains("1.png", Assert.Throws<InputException>(() => _book.Teach(Other.Words.Take(2))).Cause);
        Assert.Equal(["2.png"], Sql.Values(IndexPath, "SELECT name FROM pages WHERE model IS NOT NULL"));
    }

    [Fact]
    public void The_seed_decides_the_model_and_the_threads_do_not()
    {
        long Model(int seed, int threads)
        {
            _book.Teach(Taught.Words.Take(2), new() { Threads = threads }, new() { Seed = seed });
            return (long)Sql.Values(IndexPath, "SELECT checksum FROM models")[0];
        }

        (long first, long other, long again) = (Model(1, 1), Model(2, 1), Model(1, 3));

        Assert.Equal(first, again);
        Assert.NotEqual(first, other);
    }

    [Theory, InlineData("Learning"), InlineData("Reading the pages again")]
    public void Teaching_that_is_stopped_keeps_its_lessons_and_the_next_run_finishes_it(string stage)
    {
        const string StalePages = "SELECT count(*) FROM pages WHERE model IS NULL OR model NOT IN (SELECT checksum FROM models)";
        using var stop = new CancellationTokenSource();
        WorkOptions work = AtStage.Once(stage, stop.Cancel) with { CancellationToken = stop.Token };

        Assert.Throws<OperationCanceledException>(() => _book.Teach(Taught.Words.Take(2), work));

        Assert.Equal(Taught.Words.Take(2).ToHashSet(), _book.Lessons.ToHashSet());
        Assert.NotEqual([0L], Sql.Values(IndexPath, StalePages));
        Assert.Contains(SampleBook.Matches(_book.Spot(Query.Typed("garden"))), Garden.IsSamePlace);
        Assert.Contains(SampleBook.Matches(_book.Spot(Query.At(Taught.Words[2].Region))), Garden.IsSamePlace);
        _book.Add([_scratch["1.png"]]);
        Assert.Equal([0L], Sql.Values(IndexPath, StalePages));
    }

    [Fact]
    public void A_page_has_the_same_frames_whether_it_was_indexed_before_the_lesson_or_after_and_without_it_its_first_ones()
    {
        const string Frames = "SELECT frames_checksum FROM pages WHERE name = '2.png'";
        object[] untaught = Sql.Values(IndexPath, Frames);
        _book.Teach(Taught.Words.Take(2));
        object[] taught = Sql.Values(IndexPath, Frames);
        _book.Remove(["2.png"]);
        _book.Add([_scratch["2.png"]]);

        Assert.NotEqual(untaught, taught);
        Assert.Equal(taught, Sql.Values(IndexPath, Frames));
        _book.RemoveLessons(_book.Lessons);
        Assert.Equal(untaught, Sql.Values(IndexPath, Frames));
    }

    [Fact]
    public void Without_the_scans_it_can_still_be_taught_searched_by_every_matcher_and_drawn()
    {
        Array.ForEach([_scratch["1.png"], _scratch["2.png"]], File.Delete);

        _book.Teach(Taught.Words);

        Assert.All(Enum.GetValues<Matcher>(), matcher => Assert.Contains(
            _book.Spot(Query.At(Taught.Words[2].Region), new() { Matcher = matcher }).Hits.Take(2),
            hit => hit.Region.IsSamePlace(Garden)));
        Assert.Contains("the hit is “garden”", _book.Explain(Query.Typed("gorden"), Garden));
        Assert.Contains("dynamic time warping", _book.Explain(Query.At(Taught.Words[2].Region), Garden));
    }

    [Fact]
    public void Blobs_that_were_damaged_before_their_checksum_was_taken_are_decoded_or_refused()
    {
        _book.Teach(Taught.Words.Take(1));
        byte[] Blob(string query) => (byte[])Sql.Values(IndexPath, query)[0];
        LineFrames line = PageFrames.Decode(Blob("SELECT data FROM frames")).Lines[0];
        void AssertHarmless(string query, Func<byte[], object> decode)
        {
            var failures = new List<Exception>();
            Damage.To(Blob(query)).Holds(bytes => failures.Add(Record.Exception(() => decode(bytes))), 30);
            Assert.Equal(
                [typeof(InvalidDataException)], failures.OfType<Exception>().Select(failure => failure.GetType()).Distinct());
        }

        AssertHarmless(
            "SELECT data FROM frames", bytes => PageFrames.Decode(bytes).Lines.Sum(each => each.Letters.ByFrame().Length));
        AssertHarmless("SELECT data FROM features", bytes => LineFeatures.Decode(bytes, line));
        AssertHarmless("SELECT image FROM lines", bytes => LineImageCodec.Decode(bytes, line.Geometry));
        AssertHarmless("SELECT data FROM models", LineEncoderCodec.Decode);
    }

    [Fact]
    public void A_page_of_more_symbols_than_a_byte_can_number_is_stored_whole()
    {
        Rune[] symbols = [LineSymbols.Blank, .. Enumerable.Range(0x4E00, 700).Select(code => new Rune(code))];
        Hypothesis[] all = [.. Enumerable.Range(0, 701).Select(at => new Hypothesis((ushort)(700 - at), (byte)(at % 2)))];
        var letters = new LetterFrames(symbols, all, 351);
        var geometry = LineGeometry.Of(new DetectedLine([new(0, 9), new(1500, 9)], new LineMeasures(20, 4, 8)));

        LetterFrames read = PageFrames.Decode(PageFrames.Encode([new(geometry, letters)])).Lines[0].Letters;

        Assert.Equal(letters.Count, read.Count);
        Assert.Equal(
            all.Select(each => (symbols[each.Symbol], each.Cost)),
            read.Hypotheses.Select(each => (read.Symbols[each.Symbol], each.Cost)));
    }
}
