using System.Text;

namespace Akin.Cli.Tests;

/// <summary>Sequences and pairs, as people and spreadsheets save them.</summary>
public sealed class SavedFormTests : CommandTests
{
    private const string Clean = "ab\ta,b\nc\t\nd\tcd\n";

    public static TheoryData<string, string> Forms => new()
    {
        { "a.tsv", "ab\ta,b\t\t\r\n\t\t\t\r\nc\t\t\t\r\nd\tcd\t\t\r\n" },
        { "a.tsv", "FIRST\tSECOND\nab\ta,b\nc\t\nd\tcd\n" },
        { "a.tsv", "\"FIRST\"\t\"SECOND\"\n\"ab\"\t\"a,b\"\n\"c\"\t\"\"\n\"d\"\t\"cd\"\n" },
        { "a.txt", "My title\n\nid\tSECOND\tFIRST\n1\ta,b\tab\n2\t\tc\n3\tcd\td\n" },
        { "a.txt", "My title;\nFIRST;SECOND\nab;a,b\n;\nc;\nd;cd\n" },
        { "a.csv", "ab,\"a,b\"\nc,\nd,cd\n" },
        { "a.CSV", "ab;a,b\nc;\nd;cd" },
        { "a.csv", Clean },
    };

    [Theory, MemberData(nameof(Forms))]
    public void Sequences_give_the_result_of_the_clean_file(string name, string text) =>
        Assert.Equal(Nearest(Scratch.Write("clean", Clean)), Nearest(Save(name, text, "Label", "SEQUENCE")));

    [Theory, MemberData(nameof(Forms))]
    public void Pairs_give_the_result_of_the_clean_file(string name, string text) =>
        Assert.Equal(Learned(Scratch.Write("clean", Clean)), Learned(Save(name, text, "Input", "OUTPUT")));

    [Fact]
    public void Commas_are_symbols_in_a_file_that_is_no_table() =>
        Assert.Equal("0\t2\n2\t0\n", Run("matrix", Scratch.Write("a.txt", "1,sequence\n2;sequence\n")).Text);

    [Fact]
    public void What_is_ambiguous_is_pointed_out()
    {
        Assert.Contains("line 1: The line has no label", Run("matrix", Scratch.Write("a.tsv", $"My title\n{Clean}")).Error);
        Run("matrix", Scratch.Write("a.csv", "a,b\nc,d,e\n")).IsRefusal(1, "a.csv, line 2: The row has 3 cells");
    }

    [Theory]
    [InlineData("matrix {a.csv}", "label,sequence\n\"x\",\"a,b\"\ny,cd\n")]
    [InlineData("learn {a.csv} --out {costs.json}", "ab;\"a;b\"\nc;\nd;cd\n")]
    [InlineData("matrix {a.csv} --metric merge-split", "x\t[[[1,2],[3,4]],[[5,6]]]\n[[[1e3,-2]]]\n")]
    [InlineData("matrix {a.csv} --metric weighted", "x\t[[\"a\",1.5],[\"b\",0.2]]\n[[\"c\",1]]\n")]
    public void A_damaged_file_is_read_or_refused_by_name(string command, string text) =>
        Damage.To(Encoding.UTF8.GetBytes(text)).Holds(bytes =>
        {
            Scratch.Write("a.csv", bytes);
            if (Run(command) is { Status: not 0 } refused)
            {
                refused.IsRefusal(1, $"akin: {Scratch["a.csv"]}");
            }
        });

    private string Save(string name, string text, string first, string second) =>
        Scratch.Write(name, Encoding.Unicode.GetBytes("\uFEFF" + text.Replace("FIRST", first).Replace("SECOND", second)));

    private string Nearest(string file) => Run("nearest -k 3", file, file).Text;

    private string Learned(string file)
    {
        _ = Run("learn --out {costs.json}", file).Text;
        return File.ReadAllText(Scratch["costs.json"]);
    }
}
