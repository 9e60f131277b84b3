using System.Text;
using System.Text.Json;

namespace Akin.Cli.Tests;

public sealed class LearnCommandTests : CommandTests
{
    private const string Pairs = "best\tbeft\nsuch\tfuch\nfine\tfine\nmist\tmift\ncame\tcame\nits\tits\ncafé\tcafe\n\t.\n";
    private const string Stochastic = "--metric stochastic --costs {costs.json}";
    private const string Costs = """
        {"format":1,"kind":"conditional","operations":[
        {"from":"","to":"","probability":0.9},{"from":"","to":"b","probability":0.1},
        {"from":"a","to":"","probability":0.3},{"from":"a","to":"b","probability":0.6}]}
        """;

    [Fact]
    public void Learning_shows_the_commonest_confusion_and_helps_to_undo_it()
    {
        Scratch.Write("pairs", Pairs);
        Scratch.Write("ocr", "fame");
        Scratch.Write("words", "came\nsame");
        Result learned = Run("learn {pairs} --out {costs.json}");

        Assert.Matches(@"^From +To +Probability +Times\ns +f +0\.\d{4} +2\n", learned.Text);
        Assert.Contains("from 8 pairs. Converged after", learned.Error);
        Assert.StartsWith("0\tfame\t1\tsame\t", Run($"nearest {{ocr}} {{words}} {Stochastic}").Text);
    }

    [Fact]
    public void The_report_says_when_the_iterations_ran_out()
    {
        Scratch.Write("pairs", Pairs);
        JsonElement report = Run("learn {pairs} --out {costs.json} --joint --iterations 2 --smoothing 0 --json").Json;
        JsonElement resumed = Run("learn {pairs} --out {costs.json} --joint --start {costs.json} --json").Json;

        Assert.Equal(("joint", false), (report.GetProperty("kind").GetString(), report.GetProperty("converged").GetBoolean()));
        Assert.Equal(2, report.GetProperty("logLikelihoods").GetArrayLength());
        Assert.True(resumed.GetProperty("logLikelihoods")[0].GetDouble() > report.GetProperty("logLikelihoods")[1].GetDouble());
    }

    [Fact]
    public void Pairs_saved_on_windows_teach_the_same()
    {
        Scratch.Write("pairs", Pairs);
        Scratch.Write("windows", [.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes(Pairs.Replace("\n", "\r\n\r\n"))]);

        Assert.Equal(Run("learn {pairs} --out {a.json}").Text, Run("learn {windows} --out {b.json}").Text);
        Assert.Equal(File.ReadAllText(Scratch["a.json"]), File.ReadAllText(Scratch["b.json"]));
    }

    [Theory]
    [InlineData("a\tb\na \tb\n", "line 2: A sequence ends in white space")]
    [InlineData("\"a\"\t\"b\"", "quotation marks")]
    public void Symbols_that_a_spreadsheet_may_have_added_are_pointed_out(string pairs, string note)
    {
        Scratch.Write("pairs", pairs);
        Assert.Contains(note, Run("learn {pairs} --out {costs.json}").Error);
    }

    [Theory]
    [InlineData("distance a b")]
    [InlineData("distance a b --align")]
    [InlineData("distance b a --reverse")]
    [InlineData("matrix {a} {b}")]
    [InlineData("matrix {b} {a} --reverse")]
    [InlineData("nearest {b} {a}")]
    [InlineData("nearest {a} {b} --reverse")]
    public void Each_command_takes_the_documented_side_as_the_input(string line)
    {
        Scratch.Write("costs.json", Costs);
        Scratch.Write("a", "a");
        Scratch.Write("b", "b");

        // -ln((0.6 + 2 · 0.3 · 0.1) · 0.9)
        Assert.Contains("0.52087595961", Run($"{line} {Stochastic}").Text);
    }

    [Theory]
    [InlineData("a\tb\n\nab\n", "line 3: The line has no tab")]
    [InlineData("a\tb\tc\n", "line 1: The line has 2 tabs")]
    [InlineData("a\tb\nabcd\ta\n", "line 2: A sequence is over the limit of 3")]
    [InlineData("\n", "no pairs")]
    public void A_malformed_pair_is_refused_by_line_and_earlier_costs_stay(string pairs, string cause)
    {
        Scratch.Write("costs.json", Costs);
        Scratch.Write("pairs", pairs);

        AssertRefused(Run("learn {pairs} --out {costs.json} --max-symbols 3"), "pairs", cause);
        Assert.Equal(Costs, File.ReadAllText(Scratch["costs.json"]));
    }

    [Theory]
    [InlineData("0.6}", "0.5}", "the operations from \"a\" and the insertions must sum to 1. They sum to 0.9")]
    [InlineData("0.9}", "0.8}", "the insertions and the termination")]
    [InlineData("0.9}", "0}", "The termination")]
    [InlineData("conditional", "joint", "all operations must sum to 1. They sum to 1.9")]
    [InlineData("conditional", "other", "The kind is \"other\"")]
    [InlineData("0.3}", "-0.3}", "Operation 3, \"a\" to \"\": the probability -0.3")]
    [InlineData("0.3}", "1e999}", "Operation 3")]
    [InlineData("0.3}", "\"0.3\"}", "Operation 3 has no number \"probability\"")]
    [InlineData("0.3}", "NaN}", "line 3")]
    [InlineData("\"a\",\"to\":\"\"", "\"a\",\"to\":\"b\"", "Operation 4, \"a\" to \"b\", is given twice")]
    [InlineData("\"a\"", "\"ab\"", "Operation 3: \"from\" is \"ab\"")]
    [InlineData("\"a\"", "\"\\ud800\"", "Operation 3: \"from\"")]
    [InlineData("[", "[null,", "Operation 1")]
    [InlineData("\"format\":1", "\"format\":2", "format 2")]
    public void Malformed_costs_are_refused_by_entry(string good, string bad, string cause)
    {
        Scratch.Write("costs.json", Costs.Replace(good, bad));
        AssertRefused(Run($"distance a b {Stochastic}"), "costs.json", cause);
    }

    [Theory]
    [InlineData("--metric stochastic", "needs --costs")]
    [InlineData("--costs {costs.json}", "need --metric stochastic")]
    [InlineData("--reverse", "needs --metric stochastic")]
    public void Options_that_do_not_fit_are_wrong_usage(string options, string cause) =>
        Run($"distance a b {options}").IsRefusal(2, cause);

    private void AssertRefused(Result result, string file, string cause)
    {
        result.IsRefusal(1, cause);
        Assert.Contains(Scratch[file], result.Error);
    }
}
