using System.Numerics.Tensors;
using Akin.Reference;
using CsCheck;

namespace Akin.Learning.Tests;

public sealed class CodingTests
{
    [Fact]
    public void Sparse_codes_are_as_good_as_the_literal_ones() => Gen.Select(Gen.Int, Gen.OneOf(1, 7, 8, 17, 33)).Holds(c =>
    {
        var random = new Random(c.Item1);
        (float[][] atoms, float[] point) = (Some(c.Item2, () => Direction(12, random)), Direction(12, random));
        double[] codes = Widen(new SparseCoder(Of(atoms), 0.1f).Code(Of([point]), tolerance: 1e-5f)[0]);

        Assert.All(codes, code => Assert.InRange(code, 0, 2));
        Assert.Equal(
            LiteralCoding.Loss(point, atoms, LiteralCoding.SparseCodes(point, atoms, 0.1), 0.1),
            LiteralCoding.Loss(point, atoms, codes, 0.1),
            1e-5);
    }, 20);

    [Fact]
    public void Dictionary_learning_finds_the_atoms_that_were_mixed()
    {
        var random = new Random(1);
        float[][] atoms = Some(6, () => Direction(20, random));
        float[] Mix(float[] a, float[] b, float share) => [.. a.Zip(b, (x, y) => float.Lerp(x, y, share))];
        float[] AnyAtom() => atoms[random.Next(6)];
        float[][] points = Some(2000, () => Mix(AnyAtom(), AnyAtom(), 0.3f + (0.2f * random.NextSingle())));
        double Recovered(int rounds)
        {
            float[][] learned = Rows(SparseCoder.Learn(Of(points), 6, 0.05f, rounds, new()).Atoms);
            return atoms.Average(atom => learned.Max(each => TensorPrimitives.Dot<float>(atom, each)));
        }

        Assert.InRange(Recovered(rounds: 0), 0, 0.95);
        Assert.InRange(Recovered(rounds: 60), 0.98, 1.001);
    }

    [Fact]
    public void The_first_principal_axis_is_that_of_the_widest_spread()
    {
        float[][] points =
            [.. from a in new[] { -5, 5 } from b in new[] { -1, 1 } select new float[] { 100 + (0.6f * a), b, 0.8f * a }];
        (Matrix axes, float spread) = PrincipalAxes.Of(Of(points), 3);

        Assert.Equal([0.6, 0, 0.8], Widen(axes.Transpose()[0]).Select(value => Math.Round(Math.Abs(value), 3)));
        Assert.Equal(Math.Sqrt(26), spread, 1e-3);
    }

    [Fact]
    public void A_mixture_finds_the_weights_and_spreads_of_its_parts()
    {
        float[][] points =
            [.. Enumerable.Range(0, 3000).Select(i => new float[] { i < 1000 ? (i % 2 * 2) - 1 : 6 + (i % 2 * 3) })];
        float[][] found = [.. Rows(GaussianMixture.Fit(Of(points), 2, 5, new()).Components).OrderBy(component => component[0])];

        Assert.Equal([0, 1, 1 / 3f, 7.5f, 2.25f, 2 / 3f], found.SelectMany(row => row), (a, b) => Math.Abs(a - b) < 0.001);
    }

    [Fact]
    public void Posteriors_and_Fisher_vectors_equal_the_literal_ones() => Gen.Select(Gen.Int, Gen.OneOf(1, 3, 9, 20)).Holds(c =>
    {
        var random = new Random(c.Item1);
        var mixture = GaussianMixture.Fit(Of(Some(600, () => Direction(5, random))), c.Item2, 2, new());
        (float[][] points, float[][] components) = (Some(300, () => Direction(5, random)), Rows(mixture.Components));
        (Matrix powers, Matrix sums) = (GaussianMixture.Powers(Of(points)), new(mixture.Count, 11));
        double[][] shares = Some(mixture.Count, () => new double[points.Length]);
        foreach (Membership member in mixture.Memberships(powers))
        {
            GaussianMixture.Add(sums, powers, member);
            shares[member.Component][member.Point] = member.Share;
        }

        // Negligible shares are dropped, and go to the others.
        Assert.All(points.Index(), point => Assert.Equal(
            LiteralCoding.Posteriors(point.Item, components),
            shares.Select(each => each[point.Index]),
            (a, b) => Math.Abs(a - b) < 0.06));
        Assert.Equal(
            components.SelectMany((component, k) => LiteralCoding.FisherPart(points, shares[k], component))
                .Select(v => v * 2.2 * Math.Sqrt(10)),
            FisherVector.Of(mixture, sums).Values.Take(10 * mixture.Count).Select(value => (double)value),
            (a, b) => Math.Abs(a - b) < 0.55);
    }, 20);

    private static T[] Some<T>(int count, Func<T> next) => [.. Enumerable.Range(0, count).Select(_ => next())];

    private static float[] Direction(int size, Random random)
    {
        float[] values = Some(size, () => random.NextSingle() - 0.5f);
        return Array.ConvertAll(values, value => value / TensorPrimitives.Norm<float>(values));
    }

    private static double[] Widen(ReadOnlySpan<float> values) => Array.ConvertAll(values.ToArray(), value => (double)value);

    private static Matrix Of(float[][] rows) => Matrix.FromRows(rows, rows[0].Length);

    private static float[][] Rows(Matrix matrix) => [.. Enumerable.Range(0, matrix.Rows).Select(row => matrix[row].ToArray())];
}
