namespace Akin.Tests;

/// <summary>What the calls that all distances share must do.</summary>
public sealed class DistanceTests
{
    private static readonly StochasticDistance Learned = StochasticDistance.Learn([("ab", "ab"), ("ba", "bb")]);

    [Fact]
    public void A_null_sequence_is_refused_by_the_name_of_its_parameter()
    {
        AssertRefusesNull(WeightedDistance.Unit, new("a", [1]));
        AssertRefusesNull(HistogramDistance.L1, new([1]));
        AssertRefusesNull(DtwDistance.Euclidean, new([1]));
        AssertRefusesNull(MergeSplitDistance.Standard, [new([1])]);
    }

    [Fact]
    public void A_null_list_of_symbol_sequences_is_refused()
    {
        Assert.Throws<ArgumentNullException>("references", () => Levenshtein.Unit.Prepare((Symbols[])null));
        Assert.Throws<ArgumentNullException>("references", () => Levenshtein.Unit.Prepare((string[])null));
        Assert.Throws<ArgumentNullException>("references", () => Levenshtein.Unit.Prepare((int[][])null));
        Assert.Throws<ArgumentNullException>("references", () => Learned.Prepare((Symbols[])null));
    }

    [Fact]
    public void Lists_of_strings_and_of_integer_arrays_serve_as_they_are()
    {
        string[] words = ["ab", "b"];
        int[][] numbers = [['a', 'b'], ['b']];
        ReferenceSet<Symbols> references = Levenshtein.Unit.Prepare(numbers);

        Assert.Equal([[0, 1], [1, 0]], references.AllPairs(words));
        Assert.Equal([[new(0, 0)], [new(1, 0)]], references.AllNearest(words, count: 2, cutoff: 0.5));
        Assert.Equal(Learned.Prepare(words).Distances("ab"), Learned.Prepare(numbers).Distances("ab"));
    }

    [Theory, InlineData(0, 1), InlineData(1, -1), InlineData(1, double.NaN)]
    public void A_senseless_count_or_cutoff_is_refused_before_any_result_is_asked_for(int count, double cutoff)
    {
        ReferenceSet<Symbols> references = Levenshtein.Unit.Prepare(["a"]);

        Assert.Throws<ArgumentOutOfRangeException>(() => references.Nearest("a", count, cutoff));
        Assert.Throws<ArgumentOutOfRangeException>(() => references.AllNearest(["a"], count, cutoff));
    }

    [Fact]
    public void An_empty_sequence_costs_the_gaps_of_a_million_weights_or_histograms()
    {
        const int Length = 1_000_000;
        var weighted = new WeightedSymbols(new string('a', Length), Enumerable.Repeat(0.5, Length));
        var histograms = new VectorSequence(Enumerable.Range(0, Length).Select(i => new float[] { i % 2 }));

        AssertGaps(WeightedDistance.Unit, new("", []), weighted, Length / 2);
        AssertGaps(HistogramDistance.L1, new(), histograms, Length);
    }

    [Fact]
    public void Every_distance_on_symbols_keeps_more_than_256_accents_and_emoji_apart()
    {
        string shared = string.Concat(Enumerable.Range(0x1F400, 300).Select(char.ConvertFromUtf32));
        (Symbols composed, Symbols decomposed, Symbols other) = (shared + "\u00E9", shared + "e\u0301", shared + "\u01E9");
        static WeightedSymbols Weigh(Symbols symbols) => new(symbols, Enumerable.Repeat(1.0, 301));
        Distance<Symbols>[] distances = [Levenshtein.Unit, CyclicDistance.Unit, CyclicBound.Unit];

        Assert.All(distances, distance => Assert.Equal([0.0, 1], distance.Prepare([decomposed, other]).Distances(composed)));
        Assert.Equal([0.0, 1], WeightedDistance.Unit.Prepare([Weigh(decomposed), Weigh(other)]).Distances(Weigh(composed)));
        Assert.Equal(Learned.Between(composed, composed), Learned.Between(composed, decomposed));
        Assert.InRange(Learned.Between(composed, other) - Learned.Between(composed, composed), 10, 20);
    }

    private static void AssertGaps<T>(Distance<T> distance, T empty, T other, double expected)
    {
        Assert.Equal([0, expected], distance.Prepare([empty, other]).Distances(empty));
        Assert.Equal((expected, expected), (distance.Between(empty, other), distance.Between(other, empty)));
    }

    private static void AssertRefusesNull<T>(Distance<T> distance, T some)
        where T : class
    {
        Assert.Throws<ArgumentNullException>("source", () => distance.Between(null, some));
        Assert.Throws<ArgumentNullException>("target", () => distance.Within(some, null, 1));
        Assert.Throws<ArgumentNullException>("source", () => distance.Align(null, some));
        Assert.Throws<ArgumentNullException>("references", () => distance.Prepare(null));
        Assert.Throws<ArgumentNullException>("references", () => distance.Prepare([some, null]));
        Assert.Throws<ArgumentNullException>("query", () => distance.Prepare([some]).Distances(null));
        Assert.Throws<ArgumentNullException>("query", () => distance.Prepare([some]).Nearest(null));
    }
}
