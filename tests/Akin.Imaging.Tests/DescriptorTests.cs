using Akin.Learning;
using Akin.Reference;
using CsCheck;
using ImageMagick;

namespace Akin.Imaging.Tests;

public sealed class DescriptorTests
{
    [Fact]
    public void Dense_SIFT_equals_the_literal_descriptor() =>
        Gen.Select(Gen.Int, Gen.Int[16, 37], Gen.Int[16, 25], Gen.OneOf(0f, 3f, 100f)).Holds(c =>
        {
            (int seed, int width, int height, float contrast) = c;
            var random = new Random(seed);
            (float slope, float rise) = (random.NextSingle() - 0.5f, random.NextSingle() - 0.5f);
            float Level(int x, int y) => contrast * (MathF.Sin((slope * x) + (rise * y)) + (0.3f * random.NextSingle()));
            float[][] image =
                [.. Enumerable.Range(0, height).Select(y => Enumerable.Range(0, width).Select(x => Level(x, y)).ToArray())];
            CellGrid cells = GradientCells.Of(Matrix.FromRows(image, width));
            var descriptors = new Matrix(cells.PatchColumns, DenseSift.Dimension);
            (int column, int row) = (random.Next(cells.PatchColumns), random.Next(cells.PatchRows));
            DenseSift.Describe(cells, row, descriptors, leastContrast: 5);

            Assert.Equal(
                LiteralSift.Describe(image, column, row, 5),
                descriptors[column].ToArray().Select(value => (double)value),
                (a, b) => Math.Abs(a - b) < 0.012);
        }, 60);

    [Theory, InlineData(7, 5), InlineData(64, 48), InlineData(1000, 750)]
    public void Resizing_keeps_a_ramp_where_it_was(int width, int height)
    {
        var ramp = new GreyImage(
            width, height, [.. Drawing.Points(width, height).Select(p => (byte)Math.Round(200 * (p.X + 0.5) / width))]);
        Matrix resized = Resizing.To(ramp, (64, 48));

        Assert.All(Enumerable.Range(14, 36), x => Assert.Equal(200 * (x + 0.5) / 64, resized[20][x], 1.0));
    }

    [Fact]
    public void A_very_wide_sliver_is_resized_in_little_memory()
    {
        GreyImage sliver = Drawing.Of(200_000, 2, (x, _) => x < 100_000, margin: 0);
        long before = GC.GetAllocatedBytesForCurrentThread();
        Matrix resized = Resizing.To(sliver, (400, 100));

        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 4 << 20);
        Assert.Equal((0, 255), (Math.Round(resized[99][190]), Math.Round(resized[99][210])));
    }

    [Fact]
    public void Shrinking_averages_what_it_cannot_show() => Assert.All(
        Resizing.To(Drawing.Of(700, 700, (x, _) => x % 2 == 0, margin: 0), (50, 50))[25][2..^2].ToArray(),
        level => Assert.Equal(127.5, level, 1.0));

    [Fact]
    public void A_papers_patch_has_the_means_and_deviations_of_chromaticity_and_brightness()
    {
        // Columns are red and black in turn.
        GreyImage red = Drawing.Of(20, 10, (x, _) => x % 2 == 1, margin: 0), none = new(20, 10);
        VectorSequence patches = ColourCells.PaperPatches(new ColourImage(none, red, none, none));

        Assert.Equal(100, patches.Count);
        Assert.Equal([2f / 3, 1f / 6, 1f / 6, 1f / 3, 1f / 6, 1f / 6], patches[37].ToArray(), (a, b) => Math.Abs(a - b) < 1e-6);
    }

    [Theory, InlineData("#C86432", 200, 100, 50), InlineData("#505050", 80, 80, 80), InlineData("#C8643200", 255, 255, 255)]
    public void Colour_is_read_as_a_viewer_shows_it(string colour, int red, int green, int blue)
    {
        using var scratch = new Scratch();
        using var image = new MagickImage(new MagickColor(colour), 4, 3);
        string path = scratch.Write("image", image.ToByteArray(MagickFormat.Png));
        ColourImage read = ImageReader.ReadColour(path);

        Assert.Equal((red, green, blue), (read.Red[3, 2], read.Green[3, 2], read.Blue[3, 2]));
        Assert.Equal(ImageReader.Read(path).Pixels, read.Grey.Pixels);
    }
}
