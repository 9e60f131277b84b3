using Akin.Reference;
using CsCheck;

namespace Akin.Tests;

/// <summary>What every distance on symbols must do, held against its literal twin.</summary>
public abstract class SymbolDistanceContract
{
    protected abstract int Longest { get; }

    /// <summary>Whether an alignment covers each target symbol exactly once.</summary>
    protected virtual bool CoversTarget => true;

    private Gen<(Pricing Pricing, int[] Source, int[] Target)> Cases =>
        from pricing in Pricing.Any
        from pair in pricing.Pairs(Longest)
        select (pricing, pair.Source, pair.Target);

    [Fact]
    public void The_value_equals_the_literal_one() => Cases.Holds(c =>
    {
        double expected = Literal(c.Source, c.Target, c.Pricing.Prices);

        AssertClose(expected, Create(c.Pricing.Costs).Between(c.Source, c.Target));
    }, 600);

    [Fact]
    public void Any_cutoff_gives_the_same_value_or_none() => Cases.Holds(c =>
    {
        SymbolDistance distance = Create(c.Pricing.Costs);
        double value = distance.Between(c.Source, c.Target);
        double step = Math.Max(1, Math.Floor(value / 40));
        IEnumerable<double> below = Enumerable.Range(0, (int)(value / step) + 3).Select(k => k * step);
        foreach (double cutoff in below.Concat([value, Math.BitIncrement(value), Math.Max(0, Math.BitDecrement(value)), 1e300]))
        {
            Assert.Equal(value <= cutoff ? value : null, distance.Within(c.Source, c.Target, cutoff));
        }
    });

    [Fact]
    public void Replaying_an_alignment_gives_the_target_and_the_cost() =>
        Cases.Holds(c => AssertReplays(c.Pricing, c.Source, c.Target), 400);

    [Theory, InlineData(128), InlineData(256), InlineData(512)]
    public void Lanes_give_the_values_and_the_neighbours_of_single_pairs(int bits)
    {
        var cases = from pricing in Pricing.Any
                    from count in Gen.OneOf(0, 1, 7, 15, 16, 17, 33, 65, bits - 1, bits, bits + 1)
                    from longest in Gen.OneOf(3, 12, Math.Min(Longest, 4000 / (count + 1)))
                    from references in pricing.Sequences(longest).Array[count]
                    from query in pricing.Sequences(Math.Min(Longest, 2 * longest))
                    from wanted in Gen.Int[1, 6]
                    select (pricing, references, query, wanted);
        cases.Holds(c =>
        {
            SymbolDistance distance = Create(c.pricing.Costs);
            ReferenceSet<Symbols> set = distance.Prepare(c.references.Select(r => (Symbols)r), (LaneWidth)bits);
            double[] expected = [.. c.references.Select(reference => distance.Between(c.query, reference))];
            Neighbour[] ranked = [.. expected.Select((d, index) => new Neighbour(index, d)).OrderBy(n => n.Distance)];
            double cutoff = ranked.Take(2).LastOrDefault().Distance;

            Assert.Equal(expected, set.Distances(c.query));
            Assert.Equal(ranked.Take(c.wanted), set.Nearest(c.query, c.wanted));
            Assert.Equal(ranked.Where(n => n.Distance <= cutoff), set.Nearest(c.query, int.MaxValue, cutoff));
        }, 150);
    }

    [Fact]
    public void An_empty_sequence_costs_the_insertions_or_the_deletions()
    {
        SymbolDistance distance = Create(EditCosts.FromTable("a", "a", new[,] { { 0.0 } }, [0.5], [0.25]));
        string many = new('a', 1_000_000);

        Assert.Equal(
            [0, 500_000, 250_000], new[] { distance.Between("", ""), distance.Between(many, ""), distance.Between("", many) });
    }

    [Fact]
    public void A_symbol_that_the_table_lacks_is_refused_by_name()
    {
        SymbolDistance distance = Create(EditCosts.Angle4);

        Assert.Contains("from '7'", Assert.Throws<ArgumentException>(() => distance.Between("017", "01")).Message);
        Assert.Contains("to 'x'", Assert.Throws<ArgumentException>(() => distance.Prepare(["01", "x"])).Message);
    }

    internal static void AssertClose(double expected, double actual) =>
        Assert.Equal(expected, actual, 1e-10 * Math.Max(1, expected));

    internal void AssertReplays(Pricing pricing, int[] source, int[] target)
    {
        SymbolDistance distance = Create(pricing.Costs);
        Alignment alignment = distance.Align(source, target);
        int read = 0;
        var written = new List<int>();
        foreach (EditStep step in alignment.Steps)
        {
            Assert.Equal(read, step.Source);
            if (step.Operation != EditOperation.Deletion)
            {
                Assert.Equal((alignment.Rotation + written.Count) % target.Length, step.Target);
                written.Add(step.Operation == EditOperation.Match ? source[read] : target[step.Target]);
            }

            AssertClose(step.Cost, step.Operation switch
            {
                EditOperation.Insertion => pricing.Prices.Insertion(written[^1]),
                EditOperation.Deletion => pricing.Prices.Deletion(source[read++]),
                _ => pricing.Prices.Substitution(source[read++], written[^1]),
            });
        }

        int covered = CoversTarget ? target.Length : written.Count;
        Assert.Equal(source.Length, read);
        Assert.Equal(target.Concat(target).Concat(target).Skip(alignment.Rotation).Take(covered), written);
        Assert.Equal(distance.Between(source, target), alignment.Distance);
        AssertClose(alignment.Distance, alignment.Steps.Sum(step => step.Cost));
    }

    protected abstract SymbolDistance Create(EditCosts costs);

    protected abstract double Literal(int[] source, int[] target, Prices prices);
}
