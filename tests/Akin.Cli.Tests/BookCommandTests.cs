using System.Text.Json;
using Akin.Files;
using Akin.Imaging;
using Akin.Spotting;
using Akin.Synthetic;

namespace Akin.Cli.Tests;

public sealed class BookCommandTests : CommandTests
{
    // Markup, a formula and a separator, all of which must stay text.
    private const string Name = "=1&'a',b.png";

    private static readonly SyntheticPage Page =
        SyntheticPage.Print(new() { Name = Name, Text = "the river and the harbour and the river", WordCount = 8 });

    public BookCommandTests() => AtomicFile.Write(Scratch[$"scans/{Name}"], stream => Png.Write(stream, Page.Image));

    private static Region River => Page.Words[1].Region;

    private static string At => River.Spelled;

    [Fact]
    public void In_a_fast_index_a_word_is_found_by_its_box_and_once_taught_by_its_text()
    {
        Assert.Equal(1, Run("index {scans} --out {book} --fast --json").Json.GetProperty("indexed").GetInt32());
        Run("spot {book} --text river").IsRefusal(1, "akin teach");
        Scratch.Write("words.tsv", "page\tx\ty\tw\th\ttext\n" + string.Concat(
            Page.Words.Select(
                word => $"{Name}\t{word.Region.X}\t{word.Region.Y}\t{word.Region.Width}\t{word.Region.Height}\t{word.Text}\n")));
        Assert.Equal(8, Run("teach {book} {words.tsv} --json").Json.GetProperty("learned").GetInt32());

        Scratch.Write("queries.tsv", $"page\tx\ty\ttext\n{Name}\t{River.X + 9}\t{River.Y + 20}\t\n\t\t\triver\n\t\t\triveж\n");
        Result result = Run("spot {book} --queries {queries.tsv} --top 2 --json");
        Assert.Contains("'ж'", result.Error);
        Assert.Equal(3, result.Json.GetProperty("results").GetArrayLength());
        Assert.All(result.Json.GetProperty("results").EnumerateArray(), answer => Assert.Equal(
            ["river", "river"],
            answer.GetProperty("hits").EnumerateArray()
                .Select(hit => Page.Words.Single(word => word.Region.IsSamePlace(Place(hit))).Text)));
    }

    [Fact]
    public void No_other_output_replaces_an_index()
    {
        _ = Run("index {scans} --out {book} --fast").Text;
        Run("train {scans} --out {book}").IsRefusal(2, "would replace the index");
        Run("learn {pairs.tsv} --out {book}").IsRefusal(2, "would replace the index");
        Assert.NotEmpty(Run("spot {book} --at", At).Text);
    }

    [Fact]
    public void Exports_keep_names_as_text_and_need_no_scans()
    {
        _ = Run("index {scans} --out {book} --fast").Text;
        _ = Run("spot {book} --top 3 --out {hits.csv} --at", At).Text;
        _ = Run("spot {book} --top 3 --out {with.html} --at", At).Text;
        File.Delete(Scratch[$"scans/{Name}"]);
        _ = Run("spot {book} --top 3 --out {without.html} --at", At).Text;

        Assert.StartsWith($"\"'{At}\",1,\"'{Name}\",", File.ReadAllLines(Scratch["hits.csv"])[1]);
        string[] sheets = [File.ReadAllText(Scratch["with.html"]), File.ReadAllText(Scratch["without.html"])];
        Assert.NotEqual(sheets[0], sheets[1]);
        Assert.All(sheets, sheet =>
        {
            Assert.Equal(3, sheet.AsSpan().Count("data:image/jpeg;base64,/9j/"));
            Assert.Contains("=1&amp;&#39;a&#39;,b.png", sheet);
            Assert.DoesNotContain(Name, sheet);
        });
    }

    [Fact]
    public void A_damaged_scan_is_skipped_by_name_and_the_others_are_drawn()
    {
        Scratch.Write("scans/cut.png", File.ReadAllBytes(Scratch[$"scans/{Name}"])[..3000]);
        Result result = Run("index {scans} --out {book} --debug {drawings}");

        Assert.Equal(3, result.Status);
        Assert.Contains("cut.png", result.Error);
        Assert.Equal(Page.Image.Width, ImageReader.Read(Assert.Single(Directory.GetFiles(Scratch["drawings"]))).Width);
    }

    [Theory]
    [InlineData("spot {book}", 2, "exactly one")]
    [InlineData("spot {book} --text a --at p:1,2", 2, "exactly one")]
    [InlineData("spot {book} --at p:1,2,3", 2, "PAGE:X,Y")]
    [InlineData("spot {book} --text a --out {hits.pdf}", 2, ".csv or .html")]
    [InlineData("spot {book} --text a", 1, "no such index")]
    [InlineData("index {nowhere} --out {book}", 1, "nowhere")]
    [InlineData("index {scans} --out {book} --debug {scans/drawings}", 2, "among the scans")]
    public void A_wrong_call_is_refused_and_leaves_no_index(string line, int status, string cause)
    {
        Run(line).IsRefusal(status, cause);
        Assert.False(File.Exists(Scratch["book"]));
    }

    [Fact]
    public void A_query_on_an_unknown_page_names_its_line()
    {
        _ = Run("index {scans} --out {book} --fast").Text;
        Scratch.Write("queries.tsv", "page\tx\ty\nother.tif\t5\t5\n");

        Run("spot {book} --queries {queries.tsv}").IsRefusal(1, "queries.tsv, line 2: The index has no page 'other.tif'");
    }

    private static Region Place(JsonElement hit) => new(
        hit.GetProperty("page").GetString(),
        hit.GetProperty("x").GetInt32(),
        hit.GetProperty("y").GetInt32(),
        hit.GetProperty("w").GetInt32(),
        hit.GetProperty("h").GetInt32());
}
