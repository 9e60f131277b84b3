using System.Diagnostics;
using System.Text;

namespace Akin.Cli.Tests;

public class UsageTests : CommandTests
{
    [Theory]
    [InlineData("demo")]
    [InlineData("train")]
    [InlineData("classify")]
    [InlineData("evaluate")]
    [InlineData("encode")]
    [InlineData("distance")]
    [InlineData("matrix")]
    [InlineData("nearest")]
    [InlineData("learn")]
    [InlineData("index")]
    [InlineData("teach")]
    [InlineData("spot")]
    [InlineData("list")]
    [InlineData("remove")]
    [InlineData("lessons")]
    public void Help_has_an_example_and_json(string command)
    {
        string help = Run($"{command} --help").Text;
        Assert.Contains($"Example:\n  akin {command} ", help);
        Assert.Contains("--json", help);
    }

    [Theory]
    [InlineData("measure", "'measure'")]
    [InlineData("distance a", "missing")]
    [InlineData("distance a --algin", "no option '--algin'")]
    [InlineData("distance a b --metric hamming", "one of levenshtein, cyclic")]
    [InlineData("distance a b --algorithm maes", "needs --metric cyclic")]
    [InlineData("nearest a b -k 0", "at least 1")]
    [InlineData("nearest a b --cutoff NaN", "a number")]
    [InlineData("matrix a --out m.xlsx", ".npy, .csv or .libsvm")]
    [InlineData("matrix {a.csv} --out {a.csv}", "would replace the input")]
    [InlineData("train a", "--out")]
    [InlineData("train a --out ", "--out is empty")]
    [InlineData("evaluate a", "Choose one of")]
    [InlineData("evaluate a --folds 2 --leave-one-out", "Choose one of")]
    [InlineData("evaluate a --folds 2 --runs 2", "need --train-per-class")]
    public void Wrong_usage_gives_status_2(string line, string cause)
    {
        Scratch.Write("a.csv", "a");
        Run(line).IsRefusal(2, cause);
    }

    [Fact]
    public void Control_characters_in_labels_do_not_reach_the_terminal()
    {
        Scratch.Write("a", "\e[2J\tab");
        Assert.Equal("0\t\\x1b[2J\t0\t\\x1b[2J\t0\n", Run("nearest {a} {a}").Text);
    }

    [Theory]
    [InlineData(true, "Testing: 1 of 4 (25 %)\r                      \rDone\n")]
    [InlineData(false, "Done\n")]
    public void Progress_shows_only_on_a_screen_and_is_wiped(bool isScreen, string expected)
    {
        using var error = new MemoryStream();
        var terminal = new Terminal(Stream.Null, error, isScreen, isScreen) { RedrawTime = TimeSpan.Zero };
        terminal.Report(new WorkProgress("Testing", 1, 4));
        terminal.Note("Done");
        Assert.Equal(expected, Encoding.UTF8.GetString(error.ToArray()));
    }

    [Theory]
    [InlineData("distance kitten sitting", 0, "3\n")]
    [InlineData("distance a", 2, "")]
    public void The_program_passes_on_output_and_status(string line, int status, string output)
    {
        using Process akin = Process.Start(
            new ProcessStartInfo("dotnet", [typeof(App).Assembly.Location, .. line.Split(' ')])
            {
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            });
        Assert.Equal(output, akin.StandardOutput.ReadToEnd());
        akin.WaitForExit();
        Assert.Equal(status, akin.ExitCode);
    }
}
