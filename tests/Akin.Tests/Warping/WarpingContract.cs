using System.Text.Json;
using Akin.Reference;
using CsCheck;

namespace Akin.Tests;

/// <summary>What time warping and the merge-split distance must do, held against their literal twins.</summary>
/// <remarks>Cases are words. Time warping takes their columns as one sequence.</remarks>
public abstract class WarpingContract<T>
{
    protected abstract Distance<T> Distance { get; }

    private static Gen<(float[][][] Source, float[][][] Target)> Pairs => Words(2).Select(words => (words[0], words[1]));

    [Fact]
    public void The_value_equals_the_literal_one() =>
        Pairs.Holds(c => AssertClose(Literal(c.Source, c.Target), Distance.Between(Make(c.Source), Make(c.Target))), 400);

    [Fact]
    public void Any_cutoff_gives_the_same_value_or_none() => Pairs.Holds(c =>
    {
        (T source, T target) = (Make(c.Source), Make(c.Target));
        double value = Distance.Between(source, target);
        double[] edges = [value, Math.BitIncrement(value), Math.Max(0, Math.BitDecrement(value)), 1e300, double.MaxValue];
        foreach (double cutoff in Enumerable.Range(0, 12).Select(k => k * value / 8).Concat(edges))
        {
            Assert.Equal(value <= cutoff ? value : null, Distance.Within(source, target, cutoff));
        }
    }, 400);

    [Fact]
    public void An_alignment_covers_both_sequences_and_its_steps_sum_to_the_distance() => Pairs.Holds(c =>
    {
        Alignment alignment = Distance.Align(Make(c.Source), Make(c.Target));

        Assert.Equal(Distance.Between(Make(c.Source), Make(c.Target)), alignment.Distance);
        AssertClose(alignment.Distance, alignment.Steps.Sum(step => step.Cost));
        AssertReplays(c.Source, c.Target, alignment.Steps);
    });

    [Theory, InlineData(128), InlineData(256), InlineData(512)]
    public void Lanes_give_the_values_and_the_neighbours_of_single_pairs(int bits) =>
        Gen.Select(Gen.OneOf(1, 2, 5, 9, 17, 18, 50).SelectMany(Words), Gen.Int[1, 6], Gen.Int[0, 30], Gen.Int[0, 40]).Holds(c =>
        {
            (float[][][][] words, int wanted, int narrowest, int spread) = c;
            (T query, T[] references) = (Make(words[0]), Array.ConvertAll(words[1..], Make));
            var set = (WarpingReferences<T>)Distance.Prepare(references, (LaneWidth)bits);
            double[] expected = [.. references.Select(reference => Distance.Between(query, reference))];
            Neighbour[] ranked = [.. expected.Select((d, index) => new Neighbour(index, d)).OrderBy(n => n.Distance)];
            double cutoff = ranked.Take(2).LastOrDefault().Distance;
            bool Fits(Neighbour n) =>
                words[n.Index + 1].Sum(columns => columns.Length) - narrowest is >= 0 and int more && more <= spread;

            Assert.Equal(expected, set.Distances(query));
            Assert.Equal(ranked.Take(wanted), set.Nearest(query, wanted));
            Assert.Equal(ranked.Where(n => n.Distance <= cutoff), set.Nearest(query, int.MaxValue, cutoff));
            Assert.Equal(
                ranked.Where(Fits).Take(wanted),
                set.Nearest(query, wanted, double.PositiveInfinity, narrowest, narrowest + spread));
        }, 100);

    [Fact]
    public void An_empty_sequence_costs_the_mean_norm_of_the_other()
    {
        (T empty, T other) = (Make([]), Make([[[3, 4], [0, 1]]]));

        Assert.Equal(
            [0, 3, 3], new[] { Distance.Between(empty, empty), Distance.Between(other, empty), Distance.Between(empty, other) });
    }

    [Fact]
    public void Sequences_of_different_dimensions_are_refused()
    {
        (T two, T three) = (Make([[[1, 2]]]), Make([[[1, 2, 3]]]));
        Action[] calls =
            [() => Distance.Between(two, three), () => Distance.Align(two, three), () => Distance.Prepare([two, three])];

        Assert.All(calls, call => Assert.Equal(
            "Vectors of size 2 cannot be compared with vectors of size 3.", Assert.Throws<ArgumentException>(call).Message));
    }

    protected static void AssertClose(double expected, double actual) =>
        Assert.Equal(expected, actual, 1e-5 * Math.Max(1, expected));

    protected void AssertMatchesFile(string name, Func<JsonElement, T> read)
    {
        JsonElement file = JsonElement.Parse(File.ReadAllText(SharedData.Locate($"expected/{name}.json")));
        T[] sequences = [.. file.GetProperty("sequences").EnumerateArray().Select(read)];
        double[] expected = [.. file.GetProperty("distances").Deserialize<double[][]>().SelectMany(row => row)];

        Assert.NotEmpty(expected);
        Assert.Equal(
            expected, Distance.Prepare(sequences).AllPairs(sequences).SelectMany(row => row), (a, b) => Math.Abs(a - b) < 1e-6);
    }

    protected abstract T Make(float[][][] word);

    protected abstract double Literal(float[][][] source, float[][][] target);

    protected abstract void AssertReplays(float[][][] source, float[][][] target, IReadOnlyList<EditStep> steps);

    /// <summary>Words over a few shared characters, with noise or none, and cut anew here and there so that merges pay.</summary>
    private static Gen<float[][][][]> Words(int count) => Gen.Int.Select(seed =>
    {
        var random = new Random(seed);
        (int dimension, int widest, float noise) = (random.Next(1, 8), random.Next(1, 14), random.Next(3) * 0.1f);
        TItem[] Some<TItem>(int length, Func<TItem> next) => [.. Enumerable.Range(0, length).Select(_ => next())];
        float[][][] alphabet = Some(3, () => Some(random.Next(1, widest + 1), () => Some(dimension, random.NextSingle)));
        float[] Worn(float[] column) => Array.ConvertAll(column, value => value + (noise * random.NextSingle()));
        float[][][] Recut(float[][][] word) =>
            random.Next(2) == 0 ? word : [.. LiteralWarping.Join(word).Chunk(random.Next(1, widest + 3))];
        return Some(count, () => Recut(Some(random.Next(7), () => Array.ConvertAll(alphabet[random.Next(3)], Worn))));
    });
}
