using Akin.Reference;
using CsCheck;

namespace Akin.Tests;

public sealed class BandedDistanceTests
{
    private static Gen<(BandedDistance Distance, float[][][] Sequences)> Cases =>
        from length in Gen.OneOf(4, 8, 20)
        from dimension in Gen.OneOf(1, 3, 18)
        from reach in Gen.OneOf(1, 127)
        from distance in Gen.Select(
            Gen.Int[1, 3 * reach], Gen.Int[1, 9], Gen.Int[0, 3], (gap, band, step) => new BandedDistance(gap, band, step))
        from sequences in Gen.Int[-reach, reach].Select(value => (float)value).Array[dimension].Array[length].Array[1, 19]
        select (distance, sequences);

    [Theory, InlineData(128), InlineData(256), InlineData(512)]
    public void Lanes_give_the_literal_values(int bits) => Cases.Holds(c =>
    {
        float[] distances = new float[c.Sequences.Length];
        new BandedReferences(c.Distance, [.. c.Sequences.Select(Pack)], (LaneWidth)bits).Measure(Pack(c.Sequences[0]), distances);

        Assert.Equal(0, distances[0]);
        Assert.All(c.Sequences, (target, i) => Assert.Equal(Literal(c.Distance, c.Sequences[0], target), distances[i], 1e-3));
    }, 100);

    [Fact]
    public void An_alignment_passes_each_vector_once_and_costs_the_distance() => Cases.Holds(c =>
    {
        int length = c.Sequences[0].Length;
        Alignment alignment = c.Distance.Align(Pack(c.Sequences[0]), Pack(c.Sequences[^1]));

        Assert.Equal(Literal(c.Distance, c.Sequences[0], c.Sequences[^1]), alignment.Distance, 1e-9);
        Assert.Equal(alignment.Distance, alignment.Steps.Sum(step => step.Cost), 1e-9);
        Assert.Equal(
            Enumerable.Range(0, length),
            alignment.Steps.Where(step => step.Operation != EditOperation.Insertion).Select(step => step.Source));
        Assert.Equal(
            Enumerable.Range(alignment.Rotation, length).Select(position => position % length),
            alignment.Steps.Where(step => step.Operation != EditOperation.Deletion).Select(step => step.Target));
    });

    [Fact]
    public void Sequences_of_another_size_are_refused()
    {
        BandedReferences references = new BandedDistance(1, 1).Prepare([new ByteVectors(new float[8], 1)]);

        Assert.Throws<ArgumentException>(() => references.Measure(new ByteVectors(new float[8], 2), new float[1]));
    }

    private static ByteVectors Pack(float[][] vectors) => new([.. vectors.SelectMany(vector => vector)], vectors[0].Length);

    private static double Literal(BandedDistance distance, float[][] source, float[][] target)
    {
        int step = distance.RotationStep == 0 ? target.Length : distance.RotationStep;
        IEnumerable<int> rotations = Enumerable.Range(0, target.Length).Where(rotation => rotation % step == 0);
        return LiteralBanded.Distance(source, target, distance.Gap, distance.Band, rotations);
    }
}
