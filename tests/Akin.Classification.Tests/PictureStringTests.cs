using Akin.Imaging;
using Akin.Learning;

namespace Akin.Classification.Tests;

public sealed class PictureStringTests
{
    [Fact]
    public void Colour_words_are_weighted_by_Okapi_and_ordered_by_rarity()
    {
        // Of five images all hold the patch 0, two the patch 1 and one the patch 2.
        static VectorSequence Image(params float[] patches) => new(patches.Select(value => new[] { value, 0, 0, 0, 0, 0 }));
        VectorSequence[] images = [Image(0, 1, 1, 2), Image(0, 0, 0, 1), Image(0, 0, 0, 0), Image(0, 0, 0, 0), Image(0, 0, 0, 0)];
        var vocabulary = ColourVocabulary.Learn(images, words: 80, new());
        WeightedSymbols spelled = vocabulary.Spell(images[0]);

        Assert.Equal([2, 1], spelled.Symbols.Select(word => vocabulary.Words[word][0]));
        Assert.Equal(
            [Math.Log(4.5 / 1.5) / 2, Math.Log(3.5 / 2.5) * 2 / 3], spelled.Weights.ToArray(), (a, b) => Math.Abs(a - b) < 1e-6);
        Assert.Empty(vocabulary.Spell(images[2]).Symbols);
    }

    [Fact]
    public void Two_plain_classes_keep_their_words()
    {
        VectorSequence[] images = [.. "0011".Select(colour => new VectorSequence([colour - '0', 0, 0, 0, 0, 0]))];

        Assert.Equal([Math.Log(2) / 2], ColourVocabulary.Learn(images, 80, new()).Spell(images[0]).Weights.ToArray(), (a, b) =>
            Math.Abs(a - b) < 1e-6);
    }

    [Theory]
    [InlineData("weighted", 4.5)]
    [InlineData("weighted-tree", 7.5)]
    [InlineData("unweighted", 1)]
    [InlineData("repeated", 4)]
    [InlineData("l1", 7.5)]
    [InlineData("l2", 5.4083)]
    [InlineData("l-infinity", 4.5)]
    [InlineData("dot", 0.7746)]
    public void Each_baseline_measures_as_the_paper_says(string metric, double expected)
    {
        var vocabulary = new ColourVocabulary(Matrix.FromRows([[0], [5], [1]], 1), [1, 1, 1]);
        WeightedSymbols query = new(new[] { 0, 2 }, [3, 2]), reference = new(new[] { 1, 2 }, [4.5, 2]);

        Assert.Equal(expected, ColourMetrics.All[metric](vocabulary, [reference])(query)[0], 1e-3);
    }

    [Fact]
    public void Options_choose_the_cuts_and_Lazebniks_weights()
    {
        Assert.Equal([new(1, 16, false, 0.5f), new(2, 16, false, 0.5f)], Partition.For(new("sift-strings")));
        Assert.Equal(
            [new(1, 1, false, 0.25f), new(2, 2, false, 0.25f), new(4, 4, false, 0.5f)], Partition.For(new("sift-pyramid")));
        Assert.Equal([new(3, 5, true, 1)], Partition.For(new("sift-pyramid") { Bands = 3, Regions = 5, Direction = "across" }));
    }

    [Theory, InlineData(false, 5), InlineData(true, 2)]
    public void Regions_are_counted_along_each_band_in_turn(bool isAcross, int region) =>
        Assert.Equal(region, new Partition(2, 4, isAcross, 1).RegionOf(column: 6, columns: 10, row: 3, rows: 10));

    [Fact]
    public void Edits_follow_a_horizon_that_has_moved()
    {
        static GreyImage Coast(int horizon) => new(256, 256, [.. Enumerable.Range(0, 256 * 256).Select(i =>
            (byte)(128 + (100 * Math.Sin((i / 256 < horizon ? i % 256 : i / 256) * Math.PI / 4))))]);
        double Distance(bool rigid) =>
            Between(Coast(64), Coast(192), new("sift-strings") { Rigid = rigid, PlainKernel = true, Scales = 1, Words = 4 });

        Assert.InRange(Distance(rigid: false), 0, 0.5 * Distance(rigid: true));
    }

    [Theory, InlineData("sift-strings", "down"), InlineData("sift-sparse-strings", "across"), InlineData("sift-pyramid", "down")]
    public void A_mirrored_picture_is_the_same_unless_mirroring_is_kept(string name, string direction)
    {
        static GreyImage Slope(bool mirrored) => new(300, 250, [.. Enumerable.Range(0, 300 * 250).Select(i =>
        {
            (int x, int y) = (mirrored ? 299 - (i % 300) : i % 300, i / 300);
            return (byte)(128 + (100 * Math.Sin((x < 120 ? x + y : y) * Math.PI / 5)));
        })]);
        double Distance(bool? ignoring)
        {
            var options = new MethodOptions(name) { Direction = direction, PlainKernel = name != "sift-pyramid", Words = 8 };
            return Between(Slope(false), Slope(true), options with { IgnoreMirroring = ignoring, Scales = 1 });
        }

        Assert.InRange(Distance(ignoring: null), 0, 0.05 * Distance(ignoring: false));
    }

    [Fact]
    public void The_permutation_of_a_descriptor_is_that_of_the_mirror_image()
    {
        var image = new GreyImage(16, 16, new Random(1).GetItems<byte>([0, 90, 255], 16 * 16));
        var mirrored = new GreyImage(16, 16, [.. image.Pixels.ToArray().Chunk(16).SelectMany(row => Enumerable.Reverse(row))]);
        static float[] Describe(GreyImage grey) =>
            Patches.Rows(GradientCells.Of(Resizing.To(grey, (16, 16))), DescriptorKind.Texture.Describe)
                .Single().Descriptors[0].ToArray();

        Assert.Equal(
            Describe(mirrored), DescriptorKind.Texture.Mirror.Select(k => Describe(image)[k]), (a, b) => Math.Abs(a - b) < 2e-3);
    }

    private static double Between(GreyImage a, GreyImage b, MethodOptions options)
    {
        IMethod method = MethodRegistry.Create(options);
        Example Encoded(string label, GreyImage image) => new("", label, method.Encode(ImageInput.InGrey("", () => image)));
        Example[] pair = [Encoded("a", a), Encoded("b", b)];
        return method.Train(pair, new()).Predict(pair[0].Features, "").Nearest[1].Distance;
    }
}
