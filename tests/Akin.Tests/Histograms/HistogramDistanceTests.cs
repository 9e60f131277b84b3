using Akin.Reference;
using CsCheck;

namespace Akin.Tests;

public sealed class HistogramDistanceTests : PlainEditContract<float[], VectorSequence>
{
    protected override Distance<VectorSequence> Distance => HistogramDistance.L1;

    [Fact]
    public void The_worked_cells_of_the_papers_Figure_4_hold()
    {
        float[][] x = [[4, 6, 0], [8, 0, 2]], y = [[7, 3, 0], [6, 3, 1]];
        double[,] table = LiteralStrings.Histograms(x, y);

        Assert.Equal((2, 12, 6), (table[0, 1], table[1, 0], table[1, 1]));
        Assert.Equal(new EditStep(EditOperation.Insertion, 0, 0, 2), Distance.Align(new(), new(y)).Steps[0]);
        Assert.Equal(new EditStep(EditOperation.Deletion, 0, 0, 12), Distance.Align(new(x), new()).Steps[0]);
        Assert.Equal(new EditStep(EditOperation.Substitution, 0, 0, 6), Distance.Align(new(x), new(y)).Steps[0]);
    }

    [Fact]
    public void A_repeated_histogram_is_free_but_the_last_costs_its_size()
    {
        Assert.Equal(0, Distance.Between(new([8, 2], [8, 2], [1, 9]), new([8, 2], [1, 9])));
        Assert.Equal(10, Distance.Between(new([1, 9]), new()));
    }

    [Fact]
    public void A_block_of_queries_meets_just_the_first_references() => Sequences(20).Holds(all =>
    {
        VectorSequence[] strings = Array.ConvertAll(all, Make);
        HistogramReferences references = HistogramDistance.L1.Prepare(strings, Lanes.Widest);

        Assert.Equal(strings[..3].Select(query => references.Distances(query)[..7]), references.Measure(strings[..3], 7));
    }, 30);

    [Fact]
    public void Histograms_of_different_sizes_are_refused()
    {
        (VectorSequence two, VectorSequence three) = (new([1, 2]), new([1, 2, 3]));
        Action[] calls =
        [
            () => Distance.Between(two, three),
            () => Distance.Prepare([two, three]),
            () => Distance.Prepare([two]).Distances(three),
        ];

        Assert.All(calls, call => Assert.Contains("cannot be compared", Assert.Throws<ArgumentException>(call).Message));
    }

    /// <summary>Half of the bins are empty, and now and then values are negative.</summary>
    protected override Gen<float[][][]> Sequences(int count) =>
        from bins in Gen.Int[1, 9]
        from least in Gen.OneOf(0, 0, -9)
        let values = Gen.Select(Gen.Bool, Gen.Int[least, 30], (isEmpty, tenths) => isEmpty ? 0 : tenths / 10f)
        from all in values.Array[bins].Array[0, 19].Array[count]
        select all;

    protected override VectorSequence Make(float[][] symbols) => new(symbols);

    protected override double Literal(float[][] source, float[][] target) =>
        LiteralStrings.Histograms(source, target)[source.Length, target.Length];
}
