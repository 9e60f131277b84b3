using Akin.Reference.Imaging;
using CsCheck;

namespace Akin.Imaging.Tests;

public class ShapeTests
{
    private const string Hook = ".####./######/##..##/....##/...###/..###.";

    private static readonly Gen<InkMask> Masks = Gen.Select(Gen.Int[1, 70], Gen.Int[1, 20], Gen.Double[0, 1], Gen.Int)
        .Select((width, height, density, seed) =>
        {
            var random = new Random(seed);
            var mask = new InkMask(width, height);
            foreach (ref bool pixel in mask.Pixels)
            {
                pixel = random.NextDouble() < density;
            }

            return mask;
        });

    [Fact]
    public void Components_equal_those_of_a_flood_fill() => Masks.Holds(mask =>
    {
        List<List<(int X, int Y)>> expected = LiteralInk.Components(InkOf(mask));
        Component[] components = Component.FindAll(mask);

        Assert.Equal(expected, components.Select(component => component.Runs.ToArray()
            .SelectMany(run => Enumerable.Range(run.Start, run.Length).Select(x => (x, run.Y))).ToList()));
        Assert.Equal(expected.Select(pixels => pixels.Count), components.Select(component => component.Area));
        Assert.Equal(
            expected.Select(pixels => pixels.Select(p => new Box(p.X, p.Y, 1, 1)).Aggregate((a, b) => a.Union(b))),
            components.Select(component => component.Box));
    });

    [Fact]
    public void Any_ink_becomes_one_piece_with_Moores_contour() => Masks.Where(mask => InkOf(mask).Any()).Holds(mask =>
    {
        Silhouette shape = Silhouette.Find(Drawing.Of(mask.Width, mask.Height, (x, y) => mask[x, y]));
        foreach (Silhouette each in new[] { shape, shape.ScaledTo(32), shape.ScaledTo(5) })
        {
            List<(int X, int Y)> piece = Assert.Single(LiteralInk.Components(InkOf(each.Mask)));
            Assert.Equal(LiteralInk.FreemanCode(piece.ToHashSet()), ChainCode.EightDirections(each));
        }
    });

    [Theory]
    [InlineData("#", "0123", "")]
    [InlineData("##/##", "00112233", "6024")]
    [InlineData("#./.#", "01012323", "73")]
    [InlineData("###/#.#/###", "000111222333", "66002244")]
    public void Codes_follow_the_outside_of_the_shape(string rows, string four, string eight)
    {
        Silhouette shape = Silhouette.Find(Drawing.Of(rows));
        Assert.Equal((four, eight), (ChainCode.FourDirections(shape), ChainCode.EightDirections(shape)));
    }

    [Theory]
    [InlineData(Hook, 0)]
    [InlineData(".####....../######...../##..##...../....##....#/...###...../..###......", 2)]
    [InlineData(".####.../######../##..##../....##../...###../..###.../......../........", 0)]
    public void Polarity_edges_and_specks_leave_the_outline_alone(string rows, int margin)
    {
        GreyImage image = Drawing.Of(rows, margin);
        Assert.Equal(Outline(Drawing.Of(Hook)), Outline(image));
        Assert.Equal(Outline(Drawing.Of(Hook)), Outline(image.Negative()));
    }

    [Fact]
    public void Pieces_are_joined_where_they_are_nearest() =>
        Assert.Equal(Outline(Drawing.Of("##...##/#######/##...##")), Outline(Drawing.Of("##...##/###.###/##...##")));

    [Fact]
    public void Scaling_keeps_proportions_and_hairlines()
    {
        InkMask scaled = Silhouette.Find(Drawing.Of(1000, 500, (x, y) => x == 0 || y == 499)).ScaledTo(32).Mask;
        Assert.Equal(Drawing.Points(32, 16).Where(p => p.X == 0 || p.Y == 15), InkOf(scaled));
    }

    [Fact]
    public void Blank_paper_and_slivers_hold_no_shape_but_a_mask_of_ones_does()
    {
        var random = new Random(1);
        Assert.Null(Silhouette.Find(new GreyImage(20, 20)));
        Assert.Null(
            Silhouette.Find(new GreyImage(20, 20, [.. Enumerable.Range(0, 400).Select(_ => (byte)random.Next(230, 245))])));
        Assert.Null(Silhouette.Find(Drawing.Of(1, 100, (_, y) => y is > 30 and < 60, margin: 0)));
        Assert.Equal("0123", Outline(new GreyImage(3, 3, [0, 0, 0, 0, 1, 0, 0, 0, 0])));
    }

    [Fact]
    public void Digits_in_one_piece_have_the_codes_of_an_independent_tracer()
    {
        HashSet<string> codes = [.. Images("nist-digits/3").Select(image => ChainCode.EightDirections(Silhouette.Find(image)))];
        string[] expected = [.. File.ReadLines(SharedData.Locate("chains/eight-references.tsv")).Where(line => line[0] == '3')];

        // The tracer followed only the largest piece of a broken digit.
        Assert.InRange(expected.Count(line => codes.Contains(line[2..])), 0.97 * expected.Length, expected.Length);
    }

    [Theory]
    [InlineData("nist-digits", 0.99)]
    [InlineData("mpeg7", 0.99)]
    public void Ink_is_found_in_real_shapes_cropped_to_their_boxes(string set, double least)
    {
        double right = Images(set, every: 7).Select(image => Silhouette.Find(image).Mask).Average(mask =>
        {
            InkMask found = Binariser.FindInk(Drawing.Of(mask.Width, mask.Height, (x, y) => mask[x, y], margin: 0));
            return found is not null && found.Pixels.SequenceEqual(mask.Pixels) ? 1 : 0;
        });
        Assert.InRange(right, least, 1);
    }

    private static IEnumerable<GreyImage> Images(string folder, int every = 1) =>
        ImageFiles.Below(SharedData.Locate(folder)).Where((_, i) => i % every == 0).Select(path => ImageReader.Read(path));

    private static string Outline(GreyImage image) => ChainCode.FourDirections(Silhouette.Find(image));

    private static IEnumerable<(int X, int Y)> InkOf(InkMask mask) =>
        Drawing.Points(mask.Width, mask.Height).Where(p => mask[p.X, p.Y]);
}
