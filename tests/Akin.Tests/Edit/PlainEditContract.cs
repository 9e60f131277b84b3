using CsCheck;

namespace Akin.Tests;

/// <summary>What the distances with computed costs must do, held against their literal twins.</summary>
/// <typeparam name="TRaw">A symbol as the literal twin takes it.</typeparam>
/// <typeparam name="T">A sequence as the distance takes it.</typeparam>
public abstract class PlainEditContract<TRaw, T>
{
    protected abstract Distance<T> Distance { get; }

    private Gen<TRaw[][]> Batches => Gen.OneOf(1, 2, 3, 5, 9, 17, 18, 35).SelectMany(Sequences);

    [Fact]
    public void The_value_equals_the_literal_one_under_any_cutoff() => Sequences(2).Holds(pair =>
    {
        (T source, T target) = (Make(pair[0]), Make(pair[1]));
        double value = Distance.Between(source, target);

        Assert.Equal(Literal(pair[0], pair[1]), value, 1e-5 * Math.Max(1, value));
        Assert.Equal(0, Distance.Between(source, source));
        double justBelow = Math.Max(0, Math.BitDecrement(value));
        foreach (double cutoff in Enumerable.Range(0, 10).Select(k => k * value / 8).Append(justBelow))
        {
            Assert.Equal(value <= cutoff ? value : null, Distance.Within(source, target, cutoff));
        }
    });

    [Fact]
    public void An_alignment_walks_both_sequences_and_its_steps_sum_to_the_distance() => Sequences(2).Holds(pair =>
    {
        Alignment alignment = Distance.Align(Make(pair[0]), Make(pair[1]));
        (int source, int target) = (0, 0);
        foreach (EditStep step in alignment.Steps)
        {
            Assert.Equal((source, target), (step.Source, step.Target));
            source += step.Operation == EditOperation.Insertion ? 0 : 1;
            target += step.Operation == EditOperation.Deletion ? 0 : 1;
        }

        Assert.Equal((pair[0].Length, pair[1].Length), (source, target));
        Assert.Equal(Distance.Between(Make(pair[0]), Make(pair[1])), alignment.Distance);
        Assert.Equal(alignment.Distance, alignment.Steps.Sum(step => step.Cost), 1e-5 * Math.Max(1, alignment.Distance));
    });

    [Theory, InlineData(128), InlineData(256), InlineData(512)]
    public void Lanes_give_the_bits_of_single_pairs(int bits) => Batches.Holds(all =>
    {
        (T query, T[] references) = (Make(all[0]), Array.ConvertAll(all[1..], Make));

        Assert.Equal(
            references.Select(reference => Distance.Between(query, reference)),
            Distance.Prepare(references, (LaneWidth)bits).Distances(query));
    }, 100);

    protected abstract Gen<TRaw[][]> Sequences(int count);

    protected abstract T Make(TRaw[] symbols);

    protected abstract double Literal(TRaw[] source, TRaw[] target);
}
