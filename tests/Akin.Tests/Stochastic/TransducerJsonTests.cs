using System.Globalization;
using System.Text;
using CsCheck;

namespace Akin.Tests;

public sealed class TransducerJsonTests
{
    private const string Costs = """
        {"format":1,"kind":"conditional","operations":[
        {"from":"","to":"","probability":0.9},
        {"from":"","to":"é","probability":0.1},
        {"from":"a","to":"","probability":0.3},
        {"from":"a","to":"é","probability":0.6}
        ]}

        """;

    private static readonly string[] Splinters =
        ["\\ud800", "\ud800", "\\u0000", "1e999", "-", "\"", "[", "{", "null", "\"format\":1,", new('[', 5000), new('9', 5000)];

    [Fact]
    public void A_file_is_written_as_it_was_read() => Assert.Equal(Costs, StochasticDistance.FromJson(Costs).ToJson());

    [Theory]
    [InlineData("format-1/conditional.json", 1.3460364891, 4.6609243552, 4.1611508735)]
    [InlineData("format-1/joint.json", 7.8393387048, 10.4511283294, 9.2938725484)]
    public void Costs_of_a_release_give_the_distances_that_they_gave(string fixture, double seen, double rare, double unknown)
    {
        string path = Path.Join(SharedData.Checkout, "tests", "Akin.Tests", "Fixtures", fixture);
        var learned = StochasticDistance.FromJson(File.ReadAllText(path));

        Assert.Equal(seen, learned.Between("abé", "abe"), 1e-5);
        Assert.Equal(rare, learned.Between("é😀", "ca"), 1e-5);
        Assert.Equal(unknown, learned.Between("zb", "ab"), 1e-5);
    }

    [Fact]
    public void A_byte_order_mark_and_Windows_line_ends_change_nothing() =>
        Assert.Equal(Costs, StochasticDistance.FromJson('\uFEFF' + Costs.ReplaceLineEndings("\r\n")).ToJson());

    [Fact]
    public void A_decomposed_letter_is_one_symbol() =>
        Assert.Equal(Costs, StochasticDistance.FromJson(Costs.Replace("é", "e\u0301")).ToJson());

    [Fact]
    public void Integer_symbols_that_NFC_would_change_come_back_as_they_were()
    {
        int[] symbols = [0x300, 0x340, 0x958, 0x212B];
        var learned = StochasticDistance.Learn([(symbols, symbols)]);

        Assert.Equal(learned.Transducer.Operations, StochasticDistance.FromJson(learned.ToJson()).Transducer.Operations);
    }

    [Theory, InlineData("de-DE"), InlineData("ar-SA"), InlineData("tr-TR")]
    public void Every_locale_reads_and_writes_the_same_text(string name)
    {
        CultureInfo before = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = new CultureInfo(name);
        try
        {
            Assert.Equal(Costs, StochasticDistance.FromJson(Costs).ToJson());
            Assert.EndsWith("They sum to 0.9.", Refusal(Costs.Replace("0.6", "0.5")));
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }

    [Fact]
    public void A_newer_format_is_refused_by_its_number_whatever_else_it_holds() => Assert.Equal(
        "The costs have format 2, and this version of Akin reads format 1. Use a newer Akin.",
        Refusal("""{"states":[],"format":2}"""));

    [Fact]
    public void Cut_and_mutated_bytes_are_read_or_refused() =>
        Damage.To(Encoding.UTF8.GetBytes(Costs)).Holds(bytes => AssertReadOrRefused(Encoding.UTF8.GetString(bytes)), 2000);

    [Fact]
    public void Spliced_text_is_read_or_refused() =>
        Gen.Select(Gen.Int[0, Costs.Length], Gen.Int[0, 8], Gen.OneOf(Splinters))
            .Select((at, dropped, splinter) => Costs[..at] + splinter + Costs[Math.Min(Costs.Length, at + dropped)..])
            .Holds(AssertReadOrRefused, 3000);

    [Theory, InlineData(5000, "must sum to 1"), InlineData(6000, "limit")]
    public void A_bad_file_with_many_symbols_is_refused_before_its_table_is_made(int symbols, string cause)
    {
        double probability = cause == "limit" ? 1 : 0.5;
        IEnumerable<string> operations = Enumerable.Range(0x4E00, symbols).Select(symbol => FormattableString.Invariant(
            $$"""{"from":"{{(char)symbol}}","to":"{{(char)symbol}}","probability":{{probability}}},"""));
        string json = $$"""
            {"format":1,"kind":"conditional","operations":[{{string.Concat(operations)}}{"from":"","to":"","probability":1}]}
            """;

        long before = GC.GetAllocatedBytesForCurrentThread();
        Assert.Contains(cause, Refusal(json));
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 20 << 20);
    }

    private static string Refusal(string json) => Assert.Throws<FormatException>(() => StochasticDistance.FromJson(json)).Message;

    private static void AssertReadOrRefused(string json)
    {
        long before = GC.GetAllocatedBytesForCurrentThread();
        try
        {
            Assert.InRange(StochasticDistance.FromJson(json).Between("aab", "éb"), 0, 1000);
        }
        catch (FormatException refusal)
        {
            Assert.InRange(refusal.Message.Length, 20, 200);
        }

        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 1 << 20);
    }
}
