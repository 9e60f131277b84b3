using System.Text.Json;
using Akin.Benchmarks;
using Akin.Reference;
using CsCheck;

namespace Akin.Tests;

public sealed class LearningTests
{
    private static readonly (Symbols, Symbols)[] Misread =
        [("best", "beft"), ("such", "fuch"), ("fine", "fine"), ("mist", "mift"), ("came", "came"), ("its", "its"), ("", "")];

    [Fact]
    public void One_step_equals_that_of_an_independent_implementation()
    {
        JsonElement expected = JsonElement.Parse(File.ReadAllText(SharedData.Locate("expected/stochastic.json")));
        StochasticDistance Model(string name) => StochasticDistance.FromJson(expected.GetProperty(name).GetRawText());
        var learned = StochasticDistance.Learn(
            expected.GetProperty("pairs").Deserialize<string[][]>().Select(pair => ((Symbols)pair[0], (Symbols)pair[1])),
            new() { Start = Model("transducer"), Smoothing = 0, MaxIterations = 1 });

        Assert.Equal(81, learned.Transducer.Operations.Count());
        Assert.All(Model("afterOneStep").Transducer.Operations,
            each => Assert.Equal(each.Probability, learned.Probability(each.From, each.To), 1e-10));
    }

    [Fact]
    public void Expected_counts_equal_the_literal_ones()
    {
        var cases = from each in Models.Any
                    from x in Models.Words(each.Inputs, 60)
                    from y in Models.Words(each.Outputs, 60)
                    select (each.Model, x, y);
        cases.Holds(c => AssertLiteralCounts(c.Model, c.x, c.y));
    }

    [Fact]
    public void A_pair_too_long_to_keep_its_table_gives_the_same_counts()
    {
        var random = new Random(1);
        (int[] x, int[] y) = (random.GetItems<int>(['a', 'b'], 2600), random.GetItems<int>(['a', 'b', 'c'], 410));

        AssertLiteralCounts(Simulation.Target, x, y);
    }

    [Fact]
    public void The_likelihood_never_falls_without_smoothing()
    {
        var anyPair = Gen.Select(Models.Words(3, 12), Models.Words(5, 12), (x, y) => ((Symbols)x, (Symbols)y));
        var cases = from joint in Gen.Bool
                    from pairs in anyPair.Array[1, 12]
                    select (joint, pairs);
        cases.Holds(c =>
        {
            var options = new LearningOptions { Joint = c.joint, Smoothing = 0, Tolerance = 0, MaxIterations = 40 };
            var learned = StochasticDistance.Learn(c.pairs, options);
            IReadOnlyList<double> history = learned.Convergence.LogLikelihoods;

            Assert.All(history.Zip(history.Skip(1)), step => Assert.InRange(step.Second, step.First - 1e-9, 1e-9));
            Assert.Equal(c.joint, StochasticDistance.FromJson(learned.ToJson()).IsJoint);
        }, 60);
    }

    [Fact]
    public void Learned_confusions_find_the_word_that_was_misread()
    {
        var misreading = StochasticDistance.Learn(Misread);

        Assert.True(misreading.Convergence.Converged);
        Assert.Equal(1, misreading.Reversed.Prepare(["came", "same"]).Nearest("fame")[0].Index);
        Assert.InRange(misreading.Probability('s', 'f'), 0.4, 0.75);
        Assert.InRange(misreading.Probability('b', 'u'), 1e-6, 0.05);
    }

    [Fact]
    public void Threads_do_not_change_the_model()
    {
        (Symbols, Symbols)[] pairs = Simulation.Pairs(Simulation.Inputs[0], 300);
        Assert.Equal(
            StochasticDistance.Learn(pairs, batch: new() { Threads = 1 }).ToJson(),
            StochasticDistance.Learn(pairs, batch: new() { Threads = 3 }).ToJson());
    }

    [Fact]
    public void Large_alphabets_store_only_substitutions_that_share_a_pair()
    {
        var learned = StochasticDistance.Learn(
            Enumerable.Range(0x4E00, 600).Select(c => (Symbols.FromIntegers([c, c + 1]), Symbols.FromIntegers([c, c + 1]))));

        Assert.InRange(learned.Transducer.Operations.Count(), 1800, 3100);
        Assert.InRange(StochasticDistance.FromJson(learned.ToJson()).Between("一", "丐"), 5, 20);
    }

    [Fact]
    public void No_pairs_and_senseless_options_are_refused()
    {
        Assert.Throws<ArgumentException>(() => StochasticDistance.Learn([]));
        Assert.Throws<ArgumentOutOfRangeException>(() => new LearningOptions { Smoothing = double.NaN });
        Assert.Throws<ArgumentOutOfRangeException>(() => new LearningOptions { MaxIterations = 0 });
    }

    [Theory, InlineData(1), InlineData(2)]
    public void Cancelling_stops_learning_inside_a_huge_pair(int threads)
    {
        // To the end, this pair would take minutes.
        string text = new('a', 100_000);
        using var stop = new CancellationTokenSource(TimeSpan.FromMilliseconds(100));
        var batch = new BatchOptions { Threads = threads, CancellationToken = stop.Token };

        Assert.Throws<OperationCanceledException>(() => StochasticDistance.Learn([(text, text)], batch: batch));
    }

    [Fact]
    public void The_largest_smoothing_gives_an_even_model()
    {
        var learned = StochasticDistance.Learn([("ab", "ab")], new() { Joint = true, Smoothing = double.MaxValue });

        Assert.Equal(1 / 9.0, learned.Probability('a', 'b'), 1e-12);
    }

    [Theory, InlineData(0, 0.200), InlineData(1, 0.426), InlineData(2, 0.399)]
    public void Only_the_conditional_model_finds_the_papers_target_under_other_inputs(int distribution, double jointError)
    {
        (Symbols, Symbols)[] pairs = Simulation.Pairs(Simulation.Inputs[distribution], 4000);

        Assert.InRange(Simulation.ConditionalError(pairs), 0, 0.03);
        Assert.Equal(jointError, Simulation.JointError(pairs), 0.001);
    }

    private static void AssertLiteralCounts(StochasticDistance model, int[] x, int[] y)
    {
        var lattice = new Lattice(x, y, model.Weight);
        (double[][] counts, double logProbability) = lattice.Expect(CancellationToken.None);

        Assert.Equal(lattice.LogProbability(), logProbability);
        Assert.All(new LiteralTransducer(model.Weight).ExpectedCounts(x, y), each => Assert.Equal(
            each.Value,
            counts[Array.IndexOf(lattice.From, each.Key.From)][Array.IndexOf(lattice.To, each.Key.To)],
            1e-7 * (1 + each.Value)));
    }
}
