using System.Globalization;
using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json;

namespace Akin.Cli.Tests;

public class SequenceCommandTests : CommandTests
{
    private const string Costs = ",a,b,ε\na,0,0.25,2\nb,0.5,0,2\nε,1.5,1.5,\n";

    public SequenceCommandTests()
    {
        Scratch.Write("words", "kitten\n\nsitting\n");
        Scratch.Write("labelled", "=x\tab\nnothing\t\ny\tb\n");
        Scratch.Write("costs.csv", Costs);
    }

    [Theory]
    [InlineData("kitten sitting", "3")]
    [InlineData("bbccacaab aabbcc --metric cyclic", "3")]
    [InlineData("bbccacaab aabbcc --metric cyclic-bound", "2")]
    [InlineData("07 16 --costs angle8", "2")]
    [InlineData("caf\u00e9😀 cafe\u0301", "1")]
    [InlineData(" abc", "3")]
    [InlineData("@words -words", "1")]
    [InlineData("-- --a --b", "1")]
    [InlineData("a bb --costs {costs.csv}", "1.75")]
    [InlineData("bb a --costs {costs.csv}", "2.5")]
    public void Distance_prints_one_number(string arguments, string distance) =>
        Assert.Equal($"{distance}\n", Run($"distance {arguments}").Text);

    [Fact]
    public void An_alignment_spells_the_source_and_the_rotated_target()
    {
        JsonElement alignment = Run("distance bbccacaab aabbcc --metric cyclic --align --json").Json;
        JsonElement[] steps = [.. alignment.GetProperty("steps").EnumerateArray()];
        int rotation = alignment.GetProperty("rotation").GetInt32();

        Assert.Equal("bbccacaab", string.Concat(steps.Select(step => step.GetProperty("from"))));
        Assert.Equal("aabbccaabbcc".Substring(rotation, 6), string.Concat(steps.Select(step => step.GetProperty("to"))));
        Assert.Equal(3, steps.Sum(step => step.GetProperty("cost").GetDouble()));
        Assert.Equal("1\nEdit      A  B  Cost\nmatch     a  a     0\ndeletion  b        1\n", Run("distance ab a --align").Text);
    }

    [Theory]
    [InlineData("levenshtein", "auto")]
    [InlineData("levenshtein-angle8", "auto")]
    [InlineData("cyclic-bound", "auto")]
    [InlineData("cyclic", "auto")]
    [InlineData("cyclic", "ranking")]
    [InlineData("cyclic", "maes")]
    [InlineData("cyclic-angle8", "auto")]
    [InlineData("cyclic-angle8", "ranking")]
    [InlineData("cyclic-angle8", "maes")]
    public void Every_command_gives_the_independently_computed_distances(string name, string algorithm)
    {
        var file = JsonElement.Parse(File.ReadAllText(SharedData.Locate($"expected/{name}.json")));
        string[] sequences = file.GetProperty("sequences").Deserialize<string[]>();
        double[][] expected = file.GetProperty("distances").Deserialize<double[][]>();
        string[] flags = [.. file.GetProperty("flags").Deserialize<string[]>(), "--algorithm", algorithm, "--json"];
        Scratch.Write("all", string.Join('\n', sequences.Select(sequence => $"x\t{sequence}")));

        Assert.Equal(expected, Run("matrix {all}", flags).Json.GetProperty("distances").Deserialize<double[][]>());
        Assert.Equal(
            expected.Select(row => row.Index().OrderBy(each => each.Item).Take(3)
                .Select(each => new Neighbour(each.Index, each.Item)).ToArray()),
            Run("nearest {all} {all} -k 3", flags).Json.GetProperty("results").EnumerateArray()
                .Select(result => result.GetProperty("neighbours").Deserialize<Neighbour[]>(JsonSerializerOptions.Web)));
        Assert.Equal(
            expected[4],
            sequences.Select(target => Run($"distance {sequences[4]} {target}", flags).Json.GetProperty("distance").GetDouble()));
    }

    [Fact]
    public void Nearest_lists_index_name_and_distance_within_the_cutoff()
    {
        Scratch.Write("queries", "b\nzzzz\n");
        Assert.Equal("0\tb\t2\ty\t0\n0\tb\t0\t=x\t1\n", Run("nearest {queries} {labelled} -k 2 --cutoff 1").Text);
    }

    [Fact]
    public void A_matrix_goes_to_standard_output_or_to_csv_without_live_formulas()
    {
        Assert.Equal("0\t3\n3\t0\n", Run("matrix {words}").Text);
        Assert.Equal("0,3\n3,0\n", Encoding.UTF8.GetString(Written("matrix {words}", "m.csv")));
        Assert.Equal(
            ",'=x,nothing,y\n'=x,0,2,1\nnothing,2,0,1\ny,1,1,0\n",
            Encoding.UTF8.GetString(Written("matrix {labelled}", "m.csv")));
    }

    [Fact]
    public void A_space_at_the_end_of_a_line_counts_and_is_pointed_out()
    {
        Scratch.Write("spaced", "a\na \n");
        Result result = Run("matrix {spaced}");

        Assert.Equal("0\t1\n1\t0\n", result.Text);
        Assert.Contains("line 2: The sequence ends in white space", result.Error);
    }

    [Fact]
    public void Npy_holds_the_shape_and_then_floats()
    {
        byte[] npy = Written("matrix {words} {labelled}", "m.npy");
        int start = 10 + BitConverter.ToUInt16(npy, 8);

        Assert.Matches(
            "^\u0093NUMPY\u0001\0..{'descr': '<f4', 'fortran_order': False, 'shape': \\(2, 3\\), } *\n\\z",
            Encoding.Latin1.GetString(npy, 0, start));
        Assert.Equal([6, 6, 6, 7, 7, 7], MemoryMarshal.Cast<byte, float>(npy.AsSpan(start)).ToArray());
    }

    [Fact]
    public void Libsvm_files_for_training_and_testing_agree_on_classes_and_gamma()
    {
        Scratch.Write("train", "oak\taa\nelm\tbb\n");
        Scratch.Write("test", "oak\taa\n");
        string oak = "2 0:1 1:1 2:0.13533528\n";

        Assert.Equal($"{oak}1 0:2 1:0.13533528 2:1\n", Encoding.UTF8.GetString(Written("matrix {train}", "a.libsvm")));
        Assert.Equal(oak, Encoding.UTF8.GetString(Written("matrix {test} {train}", "b.libsvm")));
    }

    [Theory]
    [InlineData("Costs, version 2\r\n\r\nfrom;b;a;EPS\r\neps;1,5;1,5\r\na;0,25;0;2\r\n;;;\r\nb;0;0,5;2\r\n")]
    [InlineData("\uFEFF\ta\tb\tε\na\t0\t.25\t2\nb\t5e-1\t0\t2\nε\t1.5\t1.5\t0")]
    public void A_cost_table_reads_the_same_however_it_was_saved(string text)
    {
        Scratch.Write("saved.csv", text);
        Assert.Equal(Run("matrix {labelled} --costs {costs.csv}").Text, Run("matrix {labelled} --costs {saved.csv}").Text);
    }

    [Theory]
    [InlineData("0.25", "-1", "line 2: The cost in column 3 is negative")]
    [InlineData("0.25", "NaN", "line 2: 'NaN' in column 3 is not a number")]
    [InlineData("0.25", "", "line 2: Column 3 needs a number")]
    [InlineData("0.25", "0,25", "line 2: The row has more cells")]
    [InlineData("\nb,", "\na,", "line 3: 'a' heads two")]
    [InlineData("\nb,", "\nbb,", "line 3: 'bb' in column 1 is not one symbol")]
    [InlineData("ε,1.5,1.5,", "", "No row is headed ε")]
    public void A_bad_cost_table_is_refused_by_line(string good, string bad, string cause)
    {
        Scratch.Write("bad.csv", Costs.Replace(good, bad));
        Run("distance a b --costs {bad.csv}").IsRefusal(1, cause);
    }

    [Fact]
    public void A_damaged_cost_table_is_refused_by_name_or_read() => Damage.To(Encoding.UTF8.GetBytes(Costs)).Holds(bytes =>
    {
        Scratch.Write("bad.csv", bytes);
        Result result = Run("distance a b --costs {bad.csv}");
        Assert.True(result.Status == 0 || (result.Status == 1 && result.Error.Contains("bad.csv")), result.Error);
    });

    [Theory]
    [InlineData("{words} --costs angle8", "words, line 1: The symbol 'k'")]
    [InlineData("{words} --max-symbols 6", "words, line 3: The sequence is over the limit of 6")]
    [InlineData("{words} {missing}", "missing: There is no such file")]
    public void Bad_input_is_named_and_destroys_no_earlier_output(string arguments, string cause)
    {
        Scratch.Write("out/m.npy", "earlier");
        Run($"matrix {arguments} --out {{out/m.npy}}").IsRefusal(1, cause);
        Assert.Equal(["earlier"], Directory.GetFiles(Scratch["out"]).Select(File.ReadAllText));
    }

    [Fact]
    public void An_interruption_gives_130_and_keeps_the_earlier_output()
    {
        Scratch.Write("out/m.npy", "earlier");
        RunUntil("matrix {words} --out {out/m.npy}", [], new CancellationToken(canceled: true)).IsRefusal(130, "Interrupted");
        Assert.Equal(["earlier"], Directory.GetFiles(Scratch["out"]).Select(File.ReadAllText));
    }

    [Fact]
    public void The_locale_changes_no_byte()
    {
        CultureInfo.CurrentCulture = new CultureInfo("de-DE");
        Assert.Contains(" 2:0.36787945", Encoding.UTF8.GetString(Written("matrix {labelled} --gamma 0.5", "m.libsvm")));
    }

    private byte[] Written(string line, string name)
    {
        Assert.Empty(Run($"{line} --out {{{name}}}").Text);
        return File.ReadAllBytes(Scratch[name]);
    }
}
