using Akin.Reference;
using CsCheck;

namespace Akin.Tests;

public abstract class CyclicDistanceTests(CyclicAlgorithm algorithm) : SymbolDistanceContract
{
    protected override int Longest => algorithm == CyclicAlgorithm.Ranking ? 34 : 66;

    [Fact]
    public void The_papers_example_is_3() => Assert.Equal(3, Create(EditCosts.Unit).Between("bbccacaab", "aabbcc"));

    [Fact]
    public void The_best_rotation_undoes_a_rotation()
    {
        Symbols contour = new Random(3).GetString("01234567", 1500);
        Alignment alignment = Create(EditCosts.Angle8).Align(contour, contour.Rotate(400));

        Assert.Equal((0, 1100), (alignment.Distance, alignment.Rotation));
    }

    protected override SymbolDistance Create(EditCosts costs) => new CyclicDistance(costs, algorithm);

    protected override double Literal(int[] source, int[] target, Prices prices) => LiteralEdit.Cyclic(source, target, prices);

    public sealed class Auto() : CyclicDistanceTests(CyclicAlgorithm.Auto)
    {
        [Theory, InlineData(128), InlineData(256), InlineData(512)]
        public void Seaweeds_find_a_best_rotation_at_every_width(int bits) =>
            (from pricing in Pricing.Any.Where(p => Seaweeds.Supports(p.Costs))
             from pair in pricing.Pairs(70).Where(p => p.Source.Length > 0 && p.Target.Length > 0)
             select (pricing, pair.Source, pair.Target)).Holds(c =>
            {
                var graph = new EditGraph(c.pricing.Costs, (Symbols)c.Source, c.Target);
                Rotation best = Seaweeds.BestRotation(graph, (LaneWidth)bits);

                AssertClose(Literal(c.Source, c.Target, c.pricing.Prices), c.pricing.Costs.ToCost(best.Weight));
                AssertClose(
                    c.pricing.Costs.ToCost(best.Weight),
                    LiteralEdit.Distance(c.Source, [.. ((Symbols)c.Target).Rotate(best.Start)], c.pricing.Prices));
            });

        [Theory, InlineData(16_383), InlineData(16_384), InlineData(40_000)]
        public void Seaweed_labels_do_not_overflow(int length) =>
            Assert.Equal(length - 4, CyclicDistance.Unit.Between("wxyz", "yz" + new string('a', length - 4) + "wx"));

        [Fact]
        public void Long_pairs_agree_with_Maes() =>
            (from pricing in Pricing.Any
             from pair in Gen.OneOf(pricing.Alphabet).Array[600, 900].Array[2]
             select (pricing.Costs, pair)).Holds(c => Assert.Equal(
                new CyclicDistance(c.Costs, CyclicAlgorithm.Maes).Between(c.pair[0], c.pair[1]),
                Create(c.Costs).Between(c.pair[0], c.pair[1])), 10);
    }

    public sealed class ByMaes() : CyclicDistanceTests(CyclicAlgorithm.Maes);

    public sealed class ByRanking() : CyclicDistanceTests(CyclicAlgorithm.Ranking)
    {
        [Fact]
        public void A_path_of_many_thousand_steps_does_not_overflow_the_stack() =>
            Assert.Equal(59_997, Create(EditCosts.Unit).Between(string.Concat(Enumerable.Repeat("abc", 20_000)), "bca"));

        [Fact]
        public void A_graph_too_large_to_keep_is_refused_with_the_way_out()
        {
            string text = new('a', 3000);
            var refusal = Assert.Throws<ArgumentException>(() => Create(EditCosts.Unit).Between(text, text));

            Assert.Contains("auto and maes", refusal.Message);
        }
    }
}
