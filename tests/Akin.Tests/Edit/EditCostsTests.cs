namespace Akin.Tests;

public sealed class EditCostsTests
{
    [Theory]
    [InlineData(0.1, 0.2, 0.3)]
    [InlineData(1.0 / 3, 2.0 / 3, 1)]
    [InlineData(1.0 / 7, 0.5, 9.0 / 14)]
    [InlineData(0.000001, 1000, 1000.000001)]
    [InlineData(0.123456789, 0.987654321, 1.11111111)]
    [InlineData(1e15, 3e15, 4e15)]
    [InlineData(0, 0, 0)]
    public void Fractions_add_up_exactly(double deletion, double insertion, double total)
    {
        var distance = new Levenshtein(Table(double.PositiveInfinity, deletion, insertion));

        Assert.Equal(total, distance.Within("a", "b", total));
    }

    [Fact]
    public void A_table_is_not_mirrored()
    {
        var distance = new Levenshtein(EditCosts.FromTable("ab", "ab", new[,] { { 0, 0.25 }, { 0.75, 0 } }, [1, 2], [3, 4]));

        Assert.Equal(
            [0.25, 0.75, 1, 3],
            new[] { ("a", "b"), ("b", "a"), ("a", ""), ("", "a") }.Select(p => distance.Between(p.Item1, p.Item2)));
    }

    [Fact]
    public void Angle_costs_take_digits_or_integers() =>
        Assert.Equal(1 + 2, new Levenshtein(EditCosts.Angle8).Between("0444", new[] { 7, 4, 6, 4 }));

    [Theory]
    [InlineData(-1, 1, 1, "changing 'a' to 'b' is -1")]
    [InlineData(double.NaN, 1, 1, "changing 'a' to 'b' is NaN")]
    [InlineData(1, double.PositiveInfinity, 1, "deleting 'a' is Infinity")]
    [InlineData(1, 1, -0.5, "inserting 'b' is -0.5")]
    [InlineData(1e-9 * Math.PI, 1e9, 1, "orders of magnitude")]
    [InlineData(0, 1e-320, 0, "orders of magnitude")]
    public void A_bad_cost_is_refused_by_name(double substitution, double deletion, double insertion, string message) =>
        Assert.Contains(message, Assert.Throws<ArgumentException>(() => Table(substitution, deletion, insertion)).Message);

    [Fact]
    public void A_table_of_the_wrong_shape_is_refused()
    {
        Assert.Contains(
            "'a' twice",
            Assert.Throws<ArgumentException>(() => EditCosts.FromTable("aa", "b", new double[2, 1], [1, 1], [1])).Message);
        Assert.Contains(
            "2 x 1",
            Assert.Throws<ArgumentException>(() => EditCosts.FromTable("ac", "b", new double[1, 2], [1, 1], [1])).Message);
    }

    [Fact]
    public void A_sequence_whose_total_could_overflow_is_refused()
    {
        // Costs with no common denominator take the most ticks.
        double dearest = Math.Sqrt(3.99);
        var distance = new Levenshtein(Table(Math.Sqrt(2), dearest, Math.Log(2)));

        Assert.Equal(2e6 * dearest, distance.Between(new string('a', 2_000_000), ""), 1e-4);
        Assert.Contains(
            "Round the costs", Assert.Throws<ArgumentException>(() => distance.Between(new string('a', 5_000_000), "")).Message);
    }

    private static EditCosts Table(double substitution, double deletion, double insertion) =>
        EditCosts.FromTable("a", "b", new[,] { { substitution } }, [deletion], [insertion]);
}
