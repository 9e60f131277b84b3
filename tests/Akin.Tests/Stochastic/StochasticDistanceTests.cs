using System.Text.Json;
using Akin.Reference;
using CsCheck;

namespace Akin.Tests;

public sealed class StochasticDistanceTests
{
    private static readonly double[][] Mild = [[0.9, 0.06, 0.04], [0.1, 0.7, 0.2], [0.2, 0.1, 0.7]];

    private static Gen<(StochasticDistance Model, int[] X, int[] Y)> Pairs =>
        from each in Models.Any
        from x in Gen.OneOf(2, 30, 200).SelectMany(longest => Models.Words(each.Inputs, longest))
        from y in Gen.OneOf(2, 30, 200).SelectMany(longest => Models.Words(each.Outputs, longest))
        select (each.Model, x, y);

    [Fact]
    public void Distances_equal_those_of_an_independent_implementation()
    {
        JsonElement expected = JsonElement.Parse(File.ReadAllText(SharedData.Locate("expected/stochastic.json")));
        var model = StochasticDistance.FromJson(expected.GetProperty("transducer").GetRawText());
        string[] sequences = expected.GetProperty("sequences").Deserialize<string[]>();
        foreach ((string input, double[] row) in sequences.Zip(expected.GetProperty("distances").Deserialize<double[][]>()))
        {
            Assert.Equal(row, model.Prepare(sequences).Distances(input), Close);
            Assert.Equal(row, sequences.Select(output => model.Between(input, output)), Close);
        }
    }

    [Fact]
    public void The_value_equals_the_literal_one_in_either_direction() => Pairs.Holds(c =>
    {
        double expected = new LiteralTransducer(c.Model.Weight).Distance(c.X, c.Y);
        Assert.Equal(expected, c.Model.Between(c.X, c.Y), Close);
        Assert.Equal(expected, c.Model.Reversed.Between(c.Y, c.X), Close);
    });

    [Theory, InlineData(128), InlineData(256), InlineData(512)]
    public void Lanes_give_the_literal_values(int bits)
    {
        var cases = from each in Models.Any
                    from reversed in Gen.Bool
                    from query in Models.Words(each.Inputs + 1, 120)
                    from references in Gen.OneOf(1, 17, 90)
                        .SelectMany(longest => Models.Words(each.Outputs + 1, longest)).Array[0, 11]
                    select (Model: reversed ? each.Model.Reversed : each.Model, query, references);
        cases.Holds(c => Assert.Equal(
            c.references.Select(reference => new LiteralTransducer(c.Model.Weight).Distance(c.query, reference)),
            c.Model.Prepare(c.references.Select(reference => (Symbols)reference), (LaneWidth)bits).Distances(c.query),
            Close), 100);
    }

    [Fact]
    public void Any_cutoff_gives_the_same_value_or_none() => Pairs.Holds(c =>
    {
        double value = c.Model.Between(c.X, c.Y);
        foreach (double cutoff in new[] { 0, value / 2, Math.Max(0, Math.BitDecrement(value)), value, 2 * value })
        {
            Assert.Equal(value <= cutoff ? value : null, c.Model.Within(c.X, c.Y, cutoff));
        }
    }, 50);

    [Fact]
    public void An_empty_sequence_costs_the_insertions_or_the_deletions_and_the_termination()
    {
        StochasticDistance model = Models.FromWeights(Mild, joint: false);
        string many = new('a', 1_000_000);
        double end = -Math.Log(0.9), insertions = -many.Length * Math.Log(0.06), deletions = -many.Length * Math.Log(0.09);

        Assert.Equal([end, end + insertions], model.Prepare(["", many]).Distances(""), Close);
        Assert.Equal([end + insertions, end + deletions], [model.Between("", many), model.Between(many, "")], Close);
    }

    [Theory, InlineData(20_000, 30), InlineData(30, 20_000), InlineData(1200, 1100)]
    public void Nothing_underflows_at_long_or_very_unequal_lengths(int inputLength, int outputLength)
    {
        var random = new Random(1);
        (int[] x, int[] y) = (random.GetItems<int>(['a', 'b'], inputLength), random.GetItems<int>(['a', 'b'], outputLength));
        StochasticDistance model = Models.FromWeights(Mild, joint: true);
        double expected = new LiteralTransducer(model.Weight).Distance(x, y);

        Assert.InRange(expected, 1500, 1e6);
        Assert.Equal(expected, model.Between(x, y), Close);
        Assert.Equal(expected, model.Prepare([(Symbols)y]).Distances(x)[0], Close);
    }

    [Fact]
    public void The_alignment_is_the_most_likely_one() => Pairs.Holds(c =>
    {
        Alignment alignment = c.Model.Align(c.X, c.Y);
        Assert.Equal(new LiteralTransducer(c.Model.Weight).BestAlignment(c.X, c.Y), alignment.Steps.Sum(step => step.Cost), 1e-5);
        Assert.Equal(c.Model.Between(c.X, c.Y), alignment.Distance);
        Assert.Equal(
            c.Y, alignment.Steps.Where(step => step.Operation != EditOperation.Deletion).Select(step => c.Y[step.Target]));
    });

    [Theory, InlineData(""), InlineData("a"), InlineData("bab")]
    public void Probabilities_sum_to_1_over_outputs(string input)
    {
        double[] distances = Models.FromWeights(Mild, joint: false).Prepare(AllWords(14)).Distances(input);

        Assert.Equal(1, distances.Sum(d => Math.Exp(-d)), 1e-8);
    }

    [Fact]
    public void Joint_probabilities_sum_to_1_over_pairs()
    {
        StochasticDistance model = Models.FromWeights([[9, 0.6, 0.4], [0.1, 0.7, 0.2], [0.2, 0.1, 0.7]], joint: true);
        IEnumerable<double[]> rows = model.Prepare(AllWords(8)).AllPairs(AllWords(8));
        Assert.Equal(1, rows.Sum(row => row.Sum(d => Math.Exp(-d))), 1e-5);
    }

    [Theory, InlineData(false), InlineData(true)]
    public void Samples_come_as_often_as_their_probabilities_say(bool joint)
    {
        const int Draws = 100_000;
        (StochasticDistance model, var random) = (Models.FromWeights(Mild, joint), new Random(1));
        IEnumerable<(Symbols X, Symbols Y)> draws =
            Enumerable.Range(0, Draws).Select(_ => joint ? model.Sample(random) : ("ab", model.Sample("ab", random)));
        var commonest = draws.CountBy(pair => pair).OrderByDescending(each => each.Value).Take(10);
        foreach (((Symbols x, Symbols y), int times) in commonest)
        {
            double expected = Draws * Math.Exp(-model.Between(x, y));
            Assert.Equal(expected, times, 4 * Math.Sqrt(expected));
        }
    }

    [Fact]
    public void A_model_that_all_but_never_terminates_does_not_sample_without_end()
    {
        StochasticDistance inserting = Models.FromWeights([[1e-60, 1]], joint: false);
        StochasticDistance deleting = Models.FromWeights([[1e-60], [1]], joint: true);

        Assert.Throws<InvalidOperationException>(() => inserting.Sample("", new Random(1)));
        Assert.Throws<InvalidOperationException>(() => deleting.Sample(new Random(1)));
    }

    [Fact]
    public void An_unknown_symbol_is_costly_but_nearest_to_itself()
    {
        StochasticDistance model = Models.FromWeights(Mild, joint: false);

        Assert.InRange(model.Between("a😀", "a😀"), 0.5, 2);
        Assert.InRange(model.Between("a😀", "aé"), 15, 25);
        Assert.InRange(model.Between("ab", "aé"), 15, 25);
        Assert.Throws<ArgumentException>(() => model.Sample("é", new Random(1)));
    }

    [Fact]
    public void A_model_survives_its_json_exactly() => Pairs.Holds(
        c => Assert.Equal(c.Model.Between(c.X, c.Y), StochasticDistance.FromJson(c.Model.ToJson()).Between(c.X, c.Y)), 30);

    private static bool Close(double expected, double actual) => Math.Abs(expected - actual) <= 1e-9 * (1 + expected);

    private static IEnumerable<string> AllWords(int longest) =>
        Enumerable.Range(1, (2 << longest) - 1)
            .Select(bits => Convert.ToString(bits, 2)[1..].Replace('0', 'a').Replace('1', 'b'));
}
