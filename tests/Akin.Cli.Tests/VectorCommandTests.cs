using System.Text.Json;

namespace Akin.Cli.Tests;

public class VectorCommandTests : CommandTests
{
    [Theory, InlineData("dtw"), InlineData("merge-split"), InlineData("weighted"), InlineData("histograms")]
    public void Every_command_gives_the_independently_computed_distances(string metric)
    {
        var file = JsonElement.Parse(File.ReadAllText(SharedData.Locate($"expected/{metric}.json")));
        string[] sequences = [.. file.GetProperty("sequences").EnumerateArray().Select(sequence => sequence.GetRawText())];
        double[][] expected = file.GetProperty("distances").Deserialize<double[][]>();
        Scratch.Write("all.jsonl", string.Join('\n', sequences));
        JsonElement Json(string line, params string[] more) => Run($"{line} --metric {metric} --json", more).Json;
        static double Distance(JsonElement result) => result.GetProperty("distance").GetDouble();
        static bool Close(double a, double b) => Math.Abs(a - b) < 1e-6;

        double[][] matrix = Json("matrix {all.jsonl}").GetProperty("distances").Deserialize<double[][]>();
        JsonElement nearest = Json("nearest {all.jsonl} {all.jsonl} -k 3").GetProperty("results");

        Assert.Equal(expected.SelectMany(row => row), matrix.SelectMany(row => row), Close);
        Assert.Equal(matrix[0], sequences.Select(target => Distance(Json("distance", sequences[0], target))));
        Assert.Equal(matrix[0], sequences.Select(target => Distance(Json("distance --align", sequences[0], target))));
        Assert.Equal(
            matrix.SelectMany(row => row.Order().Take(3)),
            nearest.EnumerateArray().SelectMany(result => result.GetProperty("neighbours").EnumerateArray().Select(Distance)));
    }

    [Theory]
    [InlineData("[[1],[5],[9]] [[1],[1],[6],[9],[9]] --metric dtw", "0.25\n")]
    [InlineData("[] [[3,4]] --metric dtw", "5\n")]
    [InlineData(
        "[[[1],[2]],[[3]],[[9]]] [[[1],[2],[3]],[[8]]] --metric merge-split --align",
        "0.5\nEdit            A  B  Cost\nmerge         0+1  0     0\nsubstitution    2  1   0.5\n")]
    [InlineData(
        "[[[1],[2]]] [[[1]],[[2]]] --metric merge-split --align", "0\nEdit   A    B  Cost\nsplit  0  0+1     0\n")]
    public void Distance_takes_json_arrays(string arguments, string output) =>
        Assert.Equal(output, Run($"distance {arguments}").Text);

    [Theory]
    [InlineData("dtw", "[[1,2],[3]]", "Vector 2 has size 1")]
    [InlineData("dtw", "[[1,2]]", "Vectors of size 2 cannot be compared with vectors of size 1")]
    [InlineData("dtw", "[[1e99]]", "Vector 1 holds a value that is not a number")]
    [InlineData("dtw", "[[NaN]]", "This is not a JSON array of vectors")]
    [InlineData("dtw", "null", "This is not a JSON array of vectors")]
    [InlineData("dtw", "[null]", "Vector 1 is empty")]
    [InlineData("dtw", "[[1],[2],[3]]", "The sequence is over the limit")]
    [InlineData("merge-split", "[[1]]", "This is not a JSON array of characters")]
    [InlineData("merge-split", "[[[1]],null]", "Character 2 is empty")]
    [InlineData("merge-split", "[[[1]],[[1,2]]]", "Character 2: Vectors of size 2")]
    public void A_bad_line_is_refused_by_its_number(string metric, string line, string cause)
    {
        Scratch.Write("bad.jsonl", $"label\t{(metric == "dtw" ? "[[1]]" : "[[[1]]]")}\nnothing\t\n{line}\n");

        Run($"matrix {{bad.jsonl}} --metric {metric} --max-symbols 2").IsRefusal(1, $"bad.jsonl, line 3: {cause}");
    }

    [Fact]
    public void Costs_are_wrong_usage() => Run("distance [] [] --metric dtw --costs angle4").IsRefusal(2, "no --costs");
}
