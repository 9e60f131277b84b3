using CsCheck;

namespace Akin.Tests;

public sealed class WeightedLawTests
{
    // The tree is 0 - 1 - 2 with 3 on 1: the straight line from 0 to 2 is not in it.
    private static readonly VectorSequence Points = new([0, 0], [1, 0], [2, 0], [1, 1.2f]);

    // Eighths add up exactly.
    private static Gen<WeightedSymbols> Strings => Gen.Select(Gen.Int[0, 3], Gen.Int[1, 24]).Array[0, 6].Select(pairs =>
        new WeightedSymbols(Array.ConvertAll(pairs, pair => pair.Item1), pairs.Select(pair => pair.Item2 / 8.0)));

    [Theory, InlineData(false), InlineData(true)]
    public void The_distance_is_positive_between_different_strings_and_symmetric(bool overTree) => Strings.Array[2].Holds(s =>
    {
        WeightedDistance distance = overTree ? WeightedDistance.OverSpanningTree(Points) : WeightedDistance.Unit;

        Assert.Equal(s[0].Symbols == s[1].Symbols && s[0].Weights.SequenceEqual(s[1].Weights), distance.Between(s[0], s[1]) == 0);
        Assert.Equal(distance.Between(s[0], s[1]), distance.Between(s[1], s[0]));
    }, 1000);

    [Fact]
    public void No_detour_is_shorter() => Strings.Array[3].Holds(s => Assert.InRange(
        WeightedDistance.Unit.Between(s[0], s[2]),
        0,
        WeightedDistance.Unit.Between(s[0], s[1]) + WeightedDistance.Unit.Between(s[1], s[2])), 3000);

    [Fact]
    public void Weights_of_one_give_the_edit_distance() => Gen.Int[0, 3].Array[0, 12].Array[2].Holds(s => Assert.Equal(
        Levenshtein.Unit.Between(s[0], s[1]),
        WeightedDistance.Unit.Between(new(s[0], s[0].Select(_ => 1.0)), new(s[1], s[1].Select(_ => 1.0)))));

    [Fact]
    public void Ordered_symbols_that_may_not_be_substituted_give_the_L1_distance() => Gen.Int[0, 3].Array[4].Array[2].Holds(v =>
    {
        static WeightedSymbols Spell(int[] weights) =>
            new(Enumerable.Range(0, 4).Where(k => weights[k] > 0).ToArray(), weights.Where(w => w > 0).Select(w => (double)w));
        double[,] dear = { { 0, 9, 9, 9 }, { 9, 0, 9, 9 }, { 9, 9, 0, 9 }, { 9, 9, 9, 0 } };
        var distance = new WeightedDistance(
            EditCosts.FromTable(new[] { 0, 1, 2, 3 }, new[] { 0, 1, 2, 3 }, dear, [1, 1, 1, 1], [1, 1, 1, 1]));

        Assert.Equal(v[0].Zip(v[1], (a, b) => Math.Abs(a - b)).Sum(), distance.Between(Spell(v[0]), Spell(v[1])));
    });

    [Fact]
    public void Tree_costs_count_edges_and_leave_a_change_of_weight_its_price()
    {
        Assert.Equal(new double[,] { { 0, 1, 2, 2 }, { 1, 0, 1, 1 }, { 2, 1, 0, 2 }, { 2, 1, 2, 0 } }, SpanningTree.Hops(Points));
        Assert.Equal(4, WeightedDistance.OverSpanningTree(Points).Between(new(new[] { 1 }, [1]), new(new[] { 1 }, [5])));
    }

    [Fact]
    public void A_free_change_of_symbol_is_no_match()
    {
        var distance = new WeightedDistance(EditCosts.FromTable("ab", "ab", new double[2, 2], [1, 1], [1, 1]));

        Assert.Equal(
            [new(EditOperation.Match, 0, 0, 0), new(EditOperation.Substitution, 1, 1, 0)],
            distance.Align(new("aa", [1, 1]), new("ab", [1, 1])).Steps);
    }

    [Theory, InlineData(0), InlineData(-1), InlineData(double.NaN), InlineData(double.PositiveInfinity)]
    public void A_weight_must_be_above_zero(double weight) =>
        Assert.Contains("symbol 2", Assert.Throws<ArgumentException>(() => new WeightedSymbols("ab", [1, weight])).Message);
}
