using Akin.Reference;
using CsCheck;

namespace Akin.Learning.Tests;

public sealed class StretchDistanceTests
{
    [Fact]
    public void Tiles_give_the_literal_distances() =>
        Gen.Select(Gen.Int, Gen.Int[1, 4], Gen.OneOf(40, 64, 65, 5200), Gen.Int[1, 6], Gen.Int[1, 5]).Holds(c =>
        {
            (int seed, int length, int size, int queries, int references) = c;
            var random = new Random(seed);
            QuantisedVector[] symbols = [.. Enumerable.Range(0, 3).Select(_ => Any(size, random))];
            QuantisedVector[][] strings = [.. Enumerable.Range(0, 6).Select(_ => random.GetItems(symbols, length))];
            float[][] rows = [.. strings[..queries].Select(_ => new float[references])];
            StretchDistance.Add(strings[..queries], strings, weight: 2, rows);
            static sbyte[][] Values(QuantisedVector[] each) => Array.ConvertAll(each, symbol => symbol.Values);

            Assert.Equal(0, rows[0][0]);
            Assert.Equal(
                from query in strings[..queries]
                from reference in strings[..references]
                select 2 * LiteralStrings.Stretch(Values(query), Values(reference), StretchDistance.Penalty),
                rows.SelectMany(row => row).Select(value => (double)value),
                (a, b) => Math.Abs(a - b) < 1e-5);

            IReadOnlyList<EditStep> steps = StretchDistance.Align(strings[0], strings[references - 1]).Steps;
            Assert.Equal(rows[0][^1] / 2, steps.Sum(step => step.Cost), 1e-5);
            Assert.Equal(Enumerable.Range(0, length), steps.Select(step => step.Source).Distinct());
            Assert.Equal(Enumerable.Range(0, length), steps.Select(step => step.Target).Distinct());
        }, 60);

    [Theory, InlineData(7), InlineData(-7)]
    public void The_largest_products_do_not_overflow(sbyte value)
    {
        const int Length = 64 * 1000;
        sbyte[] raised = QuantisedProducts.Raise([.. Enumerable.Repeat<sbyte>(7, Length)]);
        sbyte[] plain = [.. Enumerable.Repeat(value, Length)];
        int[] products = new int[8];
        QuantisedProducts.FourByTwo([raised, raised, raised, raised], plain, plain, products);

        Assert.All(products, product => Assert.Equal(14 * value * Length, product));
    }

    [Theory, InlineData(1), InlineData(64), InlineData(1000)]
    public void A_vector_comes_back_from_its_bytes(int size)
    {
        QuantisedVector vector = Any(size, new Random(1));
        using var stream = new MemoryStream();
        vector.Write(new BinaryWriter(stream));
        stream.Position = 0;

        Assert.Equal(vector.Values, QuantisedVector.Read(new BinaryReader(stream), size).Values);
    }

    private static QuantisedVector Any(int size, Random random) =>
        QuantisedVector.From([.. Enumerable.Range(0, size).Select(_ => MathF.Pow(random.NextSingle() - 0.5f, 5))]);
}
