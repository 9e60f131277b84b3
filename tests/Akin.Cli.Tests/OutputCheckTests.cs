using Akin.Classification;

namespace Akin.Cli.Tests;

/// <summary>An output replaces an earlier output of its kind, and nothing else.</summary>
public sealed class OutputCheckTests : CommandTests
{
    private const string Learn = "learn {pairs.tsv} --out";
    private const string Train = "train {digits} --method chain-edit --out";
    private const string Classify = "classify {model} {digits} --out";
    private const string Evaluate = "evaluate {digits} --method chain-edit --leave-one-out --report";

    public OutputCheckTests()
    {
        Scratch.Write("pairs.tsv", "ab\tac\n");
        SyntheticDigits.Write(Scratch["digits"], 1, new Random(0));
        _ = Run($"{Train} {{model}}").Text;
    }

    [Theory]
    [InlineData("ln -s words.csv out.csv", "out.csv")]
    [InlineData("ln words.csv out.csv", "out.csv")]
    [InlineData("ln -s . here", "here/words.csv")]
    [InlineData("mkdir sub", "sub/../words.csv")]
    public void An_input_is_kept_under_any_name(string preparation, string name)
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "The links are made by a Unix shell.");
        string words = Scratch.Write("words.csv", "abc\n"), other = Path.Join(Scratch.Folder, name);
        using var shell = new Child("sh", "-ec", $"cd \"$0\"; {preparation}", Scratch.Folder);
        shell.Finish();

        Run("matrix", words, "--out", other).IsRefusal(2, $"would replace the input {words}");
        Run("matrix", other, "--out", words).IsRefusal(2, $"would replace the input {other}");
        Run("matrix {pairs.tsv} --costs", other, "--out", words).IsRefusal(2, $"would replace the input {other}");
        Assert.Equal("abc\n", File.ReadAllText(words));
    }

    [Theory]
    [InlineData(Train, "digits/0/01.png", "image")]
    [InlineData(Train, "pairs.tsv", "table")]
    [InlineData(Train, "notes.txt", "file")]
    [InlineData(Learn, "model", "model")]
    [InlineData(Learn, "settings.json", "JSON file")]
    [InlineData(Classify, "digits/0/01.png", "image")]
    [InlineData(Evaluate, "model", "model")]
    public void A_file_of_another_kind_is_kept(string command, string name, string kind)
    {
        Scratch.Write("notes.txt", "Notes");
        Scratch.Write("settings.json", """{ "threads": 2 }""");
        byte[] before = File.ReadAllBytes(Scratch[name]);

        Run(command, Scratch[name]).IsRefusal(2, $"would replace the {kind} {Scratch[name]}");
        Assert.Equal(before, File.ReadAllBytes(Scratch[name]));
    }

    [Theory]
    [InlineData(Learn, "out"), InlineData(Train, "out"), InlineData(Classify, "out"), InlineData(Evaluate, "out")]
    [InlineData("matrix {pairs.tsv} --out", "out.npy"), InlineData("matrix {pairs.tsv} --out", "out.csv")]
    public void An_earlier_output_is_replaced(string command, string name)
    {
        _ = Run(command, Scratch[name]).Text;
        byte[] first = File.ReadAllBytes(Scratch[name]);
        File.AppendAllText(Scratch[name], "earlier");

        _ = Run(command, Scratch[name]).Text;
        Assert.Equal(first, File.ReadAllBytes(Scratch[name]));
    }

    [Fact]
    public void A_model_that_lost_its_signature_can_be_trained_again()
    {
        _ = Run(Train, Scratch.Write("cut.akin", "AKI")).Text;
        Assert.Equal(10, Classifier.Load(Scratch["cut.akin"]).Labels.Count);
    }
}
