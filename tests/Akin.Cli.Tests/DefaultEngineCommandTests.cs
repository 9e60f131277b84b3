using Akin.Files;
using Akin.Imaging;
using Akin.Spotting;
using Akin.Spotting.Tests;
using Akin.Synthetic;

namespace Akin.Cli.Tests;

public sealed class DefaultEngineCommandTests : CommandTests
{
    private static readonly SyntheticPage Page = SyntheticPage.Print(
        new() { Name = "1.png", Text = "Garden walls stood above the harbour and every garden had a gate", Wear = 0.2f });

    public DefaultEngineCommandTests() => AtomicFile.Write(Scratch["scans/1.png"], stream => Png.Write(stream, Page.Image));

    [Fact]
    public void A_typed_word_is_found_with_no_lesson_and_in_any_case_unless_one_is_asked_for()
    {
        _ = Run("index {scans} --out {book}").Text;

        Assert.Equal(["Garden", "garden"], Hits("--text garden --top 2").Select(hit => hit.Text).Order(StringComparer.Ordinal));
        Assert.Equal("Garden", Hits("--text Garden")[0].Text);
        Assert.Equal("garden", Hits("--text garden --match-case")[0].Text);
        Assert.True(DistanceOfCapital("--text garden --match-case") > DistanceOfCapital("--text garden"));

        double DistanceOfCapital(string query) =>
            Hits(query).Where(hit => hit.Text == "Garden").Select(hit => hit.Distance).FirstOrDefault(double.PositiveInfinity);
    }

    [Fact]
    public void A_fast_page_needs_lessons_until_it_is_indexed_again_without_the_flag()
    {
        _ = Run("index {scans} --out {book} --fast").Text;
        Run("spot {book} --text harbour").IsRefusal(1, "fast encoder");

        Assert.Equal(1, Run("index {scans} --out {book} --json").Json.GetProperty("indexed").GetInt32());
        Assert.Equal("harbour", Hits("--text harbour")[0].Text);
    }

    [Fact]
    public void The_seed_decides_the_taught_model_and_the_threads_do_not()
    {
        _ = Run("index {scans} --out {book}").Text;
        Transcription.Write(Scratch["words.csv"], Page.Words.Take(3));
        byte[] Model(int seed, int threads)
        {
            string copy = Scratch[$"{seed}-{threads}.akin"];
            File.Copy(Scratch["book"], copy);
            _ = Run("teach", copy, Scratch["words.csv"], "--seed", $"{seed}", "--threads", $"{threads}").Text;
            return (byte[])Assert.Single(Sql.Values(copy, "SELECT data FROM models"));
        }

        byte[] first = Model(seed: 1, threads: 1);
        Assert.Equal(first, Model(seed: 1, threads: 2));
        Assert.NotEqual(first, Model(seed: 2, threads: 2));
    }

    /// <summary>What is printed at each hit, or null if that is no whole word.</summary>
    private (string Text, double Distance)[] Hits(string query) =>
    [
        .. from hit in Run($"spot {{book}} {query} --json").Json.GetProperty("results")[0].GetProperty("hits").EnumerateArray()
           let place = Region.Parse(
               $"1.png:{hit.GetProperty("x")},{hit.GetProperty("y")},{hit.GetProperty("w")},{hit.GetProperty("h")}")
           let printed = Page.Words.FirstOrDefault(word => word.Region.IsSamePlace(place))
           select (printed?.Text, hit.GetProperty("distance").GetDouble()),
    ];
}
