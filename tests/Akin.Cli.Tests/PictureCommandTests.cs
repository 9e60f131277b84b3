using System.Text.Json;
using Akin.Classification;

namespace Akin.Cli.Tests;

public class PictureCommandTests : CommandTests
{
    [Theory]
    [InlineData("""[["a",1],["b",2]] [["a",2]]""", "3\n")]
    [InlineData("""[["sky",1],[7,2]] [["sea",1.5],["7",2]]""", "1.5\n")]
    [InlineData("""[["0",1]] [["3",1.5]] --costs angle8""", "2.5\n")]
    [InlineData("""[["sky",1]] [["sky",3]] --align""", "2\nEdit              A      B  Cost\nsubstitution  sky:1  sky:3     2\n")]
    public void Weighted_symbols_are_letters_words_or_numbers(string arguments, string output) =>
        Assert.Equal(output, Run($"distance {arguments} --metric weighted").Text);

    [Theory]
    [InlineData("""[["0",0]]""", "The weight of symbol 1")]
    [InlineData("""[["0",1],["1",1e999]]""", "The weight of symbol 2")]
    [InlineData("""[["0"]]""", "Entry 1 is not a symbol and its weight")]
    [InlineData("""[["0","1"]]""", "Entry 1 is not a symbol and its weight")]
    [InlineData("""[["",1]]""", "Symbol 1 is empty")]
    [InlineData("""[["\ud800",1]]""", "Symbol 1 is half of a surrogate pair")]
    [InlineData("""[["x",1]]""", "The symbol 'x' (U+0078) has no cost")]
    [InlineData("""[["01",1]]""", "The symbol '01' has several characters")]
    [InlineData("abc", "This is not a JSON array of symbols")]
    public void A_bad_weighted_line_is_refused_by_its_number(string line, string cause)
    {
        Scratch.Write("bad.jsonl", $"[]\n{line}\n");

        Run("matrix {bad.jsonl} --metric weighted --costs angle4").IsRefusal(1, $"bad.jsonl, line 2: {cause}");
    }

    [Theory, InlineData("colour-words", "weighted"), InlineData("sift-strings", "histograms")]
    public void Encoded_pictures_can_be_compared_as_sequences(string method, string metric)
    {
        SyntheticPictures.Write(Scratch["set"], 2, new Random(1));
        Scratch.Write("set.jsonl", Run($"encode {{set}} --method {method} --words 30 --label folder").Text);
        JsonElement results =
            Run($"nearest {{set.jsonl}} {{set.jsonl}} --metric {metric} -k 2 --json").Json.GetProperty("results");

        Assert.InRange(
            results.EnumerateArray().Count(each =>
                each.GetProperty("label").GetString() == each.GetProperty("neighbours")[1].GetProperty("label").GetString()),
            6,
            8);
    }

    [Theory]
    [InlineData("--words 20", "--words needs --method colour-words or sift-strings")]
    [InlineData("--method sift-strings --regions 65", "--regions takes a number from 1 to 64.")]
    [InlineData("--method sift-strings --bands 2 --levels 2", "--levels cannot go with --bands")]
    [InlineData("--method colour-words --metric cyclic", "--metric takes weighted, weighted-tree")]
    [InlineData("--method chain-edit --metric l1", "--metric needs --method colour-words.")]
    public void A_setting_that_does_not_fit_is_wrong_usage(string flags, string cause) =>
        Run($"evaluate {{set}} --folds 2 {flags}").IsRefusal(2, cause);
}
