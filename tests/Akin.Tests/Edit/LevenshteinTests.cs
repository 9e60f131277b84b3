using Akin.Reference;
using CsCheck;

namespace Akin.Tests;

public sealed class LevenshteinTests : SymbolDistanceContract
{
    protected override int Longest => 260;

    [Theory]
    [InlineData("kitten", "sitting", 3)]
    [InlineData("bbccacaab", "aabbcc", 7)]
    [InlineData("caf\u00E9", "cafe\u0301", 0)]
    [InlineData("a😀b", "a😁b", 1)]
    [InlineData("😀", "", 1)]
    [InlineData("\u0161x", "ax", 1)]
    public void Text_is_compared_by_scalar_value_in_NFC(string source, string target, double expected) =>
        Assert.Equal(expected, Levenshtein.Unit.Between(source, target));

    [Fact]
    public void Strings_give_the_literal_value_under_any_cutoff()
    {
        var cases = from pricing in Pricing.Units.Where(p => p.Alphabet.All(symbol => symbol is >= 0 and < 0xD000))
                    from longest in Gen.OneOf(20, 140, 140, 140, 2500)
                    from pair in pricing.Pairs(longest)
                    select pair;
        cases.Holds(pair =>
        {
            (string source, string target) = (((Symbols)pair.Source).ToString(), ((Symbols)pair.Target).ToString());
            double expected = Literal(pair.Source, pair.Target, Prices.Unit);

            Assert.Equal(expected, Levenshtein.Unit.Between(source, target));
            Assert.Equal(expected, Levenshtein.Unit.Within(source, target, expected));
            Assert.Equal(expected == 0 ? 0 : null, Levenshtein.Unit.Within(source, target, Math.Max(0, expected - 0.5)));
        }, 400);
    }

    [Fact]
    public void Long_alignments_are_traced_by_halves() =>
        (from pricing in Pricing.Any
         from pair in Gen.OneOf(pricing.Alphabet).Array[700, 1500].Array[2]
         select (pricing, pair)).Holds(c => AssertReplays(c.pricing, c.pair[0], c.pair[1]), 12);

    [Fact]
    public void Totals_past_65535_are_the_same_in_lanes()
    {
        string[] references = [.. Enumerable.Range(0, 20).Select(extra => new string('0', 70_000 + extra))];
        string query = new('0', 300);
        double[] expected = [.. Enumerable.Range(69_700, 20).Select(d => (double)d)];
        var dear = new Levenshtein(EditCosts.FromTable("0", "0", new[,] { { 0.0 } }, [300], [300]));

        Assert.Equal(expected, Levenshtein.Unit.Prepare(references).Distances(query));
        Assert.Equal(expected, new Levenshtein(EditCosts.Angle8).Prepare(references).Distances(query));
        Assert.Equal(expected.Select(d => 300 * d), dear.Prepare(references).Distances(query));
    }

    [Fact]
    public void A_table_too_large_to_expand_for_every_reference_gives_the_same_values()
    {
        int[] alphabet = [.. Enumerable.Range(0, 700)];
        double[] gaps = [.. alphabet.Select(symbol => 1 + (symbol % 7 / 4.0))];
        double[,] substitutions = Gen.Int[0, 9].Select(k => k / 4.0).Array2D[700, 700].Generate(new PCG(1, 1), null, out _);
        var distance = new Levenshtein(EditCosts.FromTable(alphabet, alphabet, substitutions, gaps, gaps));
        var random = new Random(1);
        int[][] references = [.. Enumerable.Range(0, 1000).Select(i => random.GetItems(alphabet, 90 + (i % 30)))];
        int[] query = random.GetItems(alphabet, 20);

        Assert.Equal(
            references.Select(reference => distance.Between(query, reference)), distance.Prepare(references).Distances(query));
    }

    [Theory, InlineData(8), InlineData(1000), InlineData(5000)]
    public void One_pair_of_strings_allocates_nothing(int length)
    {
        var random = new Random(length);
        (string source, string target) = (random.GetString("abc", length), random.GetString("abc", length));
        Levenshtein.Unit.Between(source, target);

        long before = GC.GetAllocatedBytesForCurrentThread();
        Levenshtein.Unit.Between(source, target);
        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
    }

    [Theory, InlineData(-1), InlineData(double.NaN)]
    public void A_cutoff_that_is_no_distance_is_refused(double cutoff) =>
        Assert.Throws<ArgumentOutOfRangeException>(() => Levenshtein.Unit.Within("a", "b", cutoff));

    protected override SymbolDistance Create(EditCosts costs) => new Levenshtein(costs);

    protected override double Literal(int[] source, int[] target, Prices prices) => LiteralEdit.Distance(source, target, prices);
}
