using CsCheck;

namespace Akin.Learning.Tests;

public sealed class MatrixTests
{
    // Small whole numbers, so that sums in any order are exact.
    private static Gen<(float[][] A, float[][] B)> Pairs =>
        from size in Gen.Int[1, 35].Array[3]
        let values = Gen.Int[-9, 9].Select(value => (float)value)
        from a in values.Array[size[2]].Array[size[0]]
        from b in values.Array[size[2]].Array[size[1]]
        select (a, b);

    [Fact]
    public void Products_equal_the_literal_sums() => Pairs.Holds(pair =>
    {
        float[][] expected = [.. pair.A.Select(a => pair.B.Select(b => a.Zip(b, (x, y) => x * y).Sum()).ToArray())];
        (Matrix left, Matrix right) = (Of(pair.A), Of(pair.B).Transpose());

        Assert.Equal(expected, Rows(left * right));
        Assert.Equal(expected, Rows(Matrix.MultiplyTransposed(left.Transpose(), right, new Matrix(left.Rows, right.Columns))));
    }, 100);

    [Fact]
    public void Distances_to_centres_equal_the_literal_ones() => Pairs.Holds(pair =>
    {
        float[][] expected = [.. pair.A.Select(a => pair.B.Select(b => a.Zip(b, (x, y) => (x - y) * (x - y)).Sum()).ToArray())];
        var centres = new Centres(Of(pair.B));

        Assert.Equal(expected, Rows(centres.SquaredDistances(Of(pair.A))));
        Assert.Equal(expected.Select(row => Array.IndexOf(row, row.Min())), centres.Nearest(Of(pair.A)));
    }, 100);

    [Fact]
    public void K_means_finds_the_means_of_separate_groups()
    {
        Centres centres = KMeans.Fit(Of([[0], [2], [100], [104], [200], [206]]), count: 3, rounds: 3, seed: 1);

        Assert.Equal([1, 102, 203], Rows(centres.Points).Select(centre => centre[0]).Order());
    }

    [Fact]
    public void K_means_gives_no_more_centres_than_there_are_distinct_points() =>
        Assert.Equal(2, KMeans.Fit(Of([[1], [1], [5], [5]]), count: 10, rounds: 2, seed: 1).Count);

    private static Matrix Of(float[][] rows) => Matrix.FromRows(rows, rows[0].Length);

    private static float[][] Rows(Matrix matrix) => [.. Enumerable.Range(0, matrix.Rows).Select(row => matrix[row].ToArray())];
}
