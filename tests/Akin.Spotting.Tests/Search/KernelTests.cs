using System.Numerics;
using Akin.Imaging;
using Akin.Learning;
using Akin.Reference;
using Akin.Spotting.Gradient;
using CsCheck;

namespace Akin.Spotting.Tests;

public sealed class KernelTests
{
    private static Gen<TextLine> Lines =>
        from width in Gen.Int[3, 70].Select(pairs => 4 * pairs)
        from pixels in Gen.OneOf<byte>(0, 0, 0, 5, 10, 15).Array[width * TextLine.Rows]
        from samples in Gen.Float[-9, 9].Array[LinePlacement.Steps(width)].Array[2]
        select new TextLine(
            new GreyImage(width, TextLine.Rows, pixels),
            new LinePlacement(Matrix3x2.CreateRotation(width), samples[0], samples[1]));

    [Fact]
    public void Ink_is_what_lies_below_the_literal_NICK_threshold() =>
        (from size in Gen.Int[1, 70].Array[2]
         from cell in Gen.Int[2, 4]
         from pixels in Gen.Byte.Array[size[0] * size[1]]
         select (Image: new GreyImage(size[0], size[1], pixels), cell)).Holds(c =>
        {
            InkMask mask = new Nick(c.Image, c.cell).Binarise();
            byte[,] greys = Table(c.Image);
            for (int at = 0; at < greys.Length; at += 3)
            {
                (int y, int x) = int.DivRem(at, c.Image.Width);
                double margin = LiteralPage.NickThreshold(greys, x, y, c.cell) - greys[y, x];
                Assert.True(Math.Abs(margin) < 1e-3 || mask[x, y] == margin > 0);
            }
        }, 15);

    [Fact]
    public void A_black_ground_with_a_bright_speck_is_no_ink()
    {
        var ground = new GreyImage(14, 14) { [7, 7] = 255 };

        Assert.True(LiteralPage.NickThreshold(Table(ground), 6, 6, cell: 2) < -1);
        Assert.False(new Nick(ground, cell: 2).Binarise()[6, 6]);
    }

    [Fact]
    public void Any_stretch_of_frames_equals_the_literal_ones() => Gen.Select(Lines, Gen.Int[0, 999]).Holds(c =>
    {
        GreyImage strip = c.Item1.Ink;
        int last = FrameFeatures.Count(strip) - 3;
        int from = (c.Item2 % 3) switch { 0 => 0, 1 => last, _ => c.Item2 % last };
        float[][] frames = Rows(FrameFeatures.Of(strip, from, from + 3));

        Assert.All(frames, (frame, k) => AssertClose(LiteralPage.Frame(Table(strip), from + k), frame, 2e-3));
    }, 30);

    [Fact]
    public void An_examples_costs_equal_the_literal_ones_whichever_stretch_is_priced() =>
        Gen.Select(Lines, Lines, Gen.Int[0, 999]).Holds(c =>
    {
        var example = new LineSpan(c.Item1, 2, Math.Min(FrameFeatures.Count(c.Item1.Ink) - 2, 3 + (c.Item3 % 40)));
        float[][] Shifted(float rows) => Rows(FrameFeatures.Of(
            Resampling.Warp(c.Item1.Ink, Matrix3x2.CreateTranslation(0, rows), c.Item1.Ink.Width, TextLine.Rows),
            example.From,
            example.To));
        float[][] line = Rows(FrameFeatures.Of(c.Item2.Ink));
        double[][] expected =
            LiteralSearch.Costs(line, [Shifted(0), Shifted(1.5f), Shifted(-1.5f)], Rows(example.Widen(48).Frames()));

        var pattern = new ExamplePattern(example);
        var stretch = new LineSpan(c.Item2, c.Item3 % line.Length, Math.Min(line.Length, (c.Item3 % line.Length) + 20));
        LineSpan context = stretch.Widen(pattern.Context);
        Assert.All(Rows(pattern.Costs(context.Frames(), context.From, stretch.From, stretch.To)), (costs, k) =>
            AssertClose(expected[stretch.From + k], costs, 1e-4));
    }, 25);

    [Fact]
    public void The_trellis_equals_the_literal_one_and_its_paths_add_up() =>
        (from rows in Gen.OneOf(1, 2, 3, 4, 5, 7, 8, 9, 15, 16, 17, 33)
         let eighths = Gen.Int[0, 16].Select(k => k / 8f)
         from costs in eighths.Array[rows].Array[1, 40]
         from starts in eighths.Array[costs.Length]
         select (costs, starts)).Holds(c =>
        {
            var costs = Matrix.FromRows(c.costs, c.costs[0].Length);
            double[] expected = LiteralSearch.Ends([.. c.costs.Select(Widen)], Widen(c.starts), 0.25, 0.5);
            Trellis Make(int kept) => new([.. Enumerable.Repeat(0.25f, costs.Columns)], 0.5f, kept);
            (Trellis kept, Trellis rolling) = (Make(costs.Rows), Make(1));

            Assert.Equal(expected, c.starts.Select((start, t) => (double)kept.Advance(costs.Vectors(t), start)).ToArray());
            Assert.Equal(expected, c.starts.Select((start, t) => (double)rolling.Advance(costs.Vectors(t), start)).ToArray());
            foreach (int last in Enumerable.Range(0, costs.Rows).Where(t => double.IsFinite(expected[t])))
            {
                RowPath path = kept.Trace(costs, last);
                Assert.Equal(expected[last], c.starts[path.Frames[0]] + path.Costs.Sum());
            }
        });

    [Fact]
    public void A_line_comes_back_from_its_bytes() => Lines.Holds(line =>
    {
        TextLine back = LineCodec.Decode(LineCodec.Encode(line), FrameFeatures.Count(line.Ink));

        Assert.Equal(line.Ink.Pixels, back.Ink.Pixels);
        Assert.Equal(line.Placement.ToScan, back.Placement.ToScan);
        Assert.Equal([line.Placement.Rises, line.Placement.Slants], [back.Placement.Rises, back.Placement.Slants]);
    }, 30);

    [Fact]
    public void The_best_levels_are_the_best_of_all_choices() => Gen.Int[0, 9].Array[3].Array[1, 6].Holds(scores =>
    {
        var path = new LevelPath(scores.Length, 3);
        foreach ((int step, int[] row) in scores.Index())
        {
            Array.ConvertAll(row, score => (float)score).CopyTo(path.Scores(step));
        }

        int Total(int[] levels) =>
            levels.Select((level, step) => scores[step][level] - (2 * Math.Abs(level - levels[Math.Max(0, step - 1)]))).Sum();
        IEnumerable<int[]> all = scores.Aggregate(new int[][] { [] }, (sofar, _) =>
            [.. from start in sofar from level in Enumerable.Range(0, 3) select (int[])[.. start, level]]);
        Assert.Equal(all.Max(Total), Total(path.Best(2)));
    });

    private static double[] Widen(float[] values) => Array.ConvertAll(values, value => (double)value);

    private static float[][] Rows(Matrix matrix) => [.. Enumerable.Range(0, matrix.Rows).Select(row => matrix[row].ToArray())];

    private static void AssertClose(double[] expected, float[] actual, double tolerance) =>
        Assert.Equal(expected, Widen(actual), (a, b) => Math.Abs(a - b) <= tolerance);

    private static byte[,] Table(GreyImage image)
    {
        byte[,] table = new byte[image.Height, image.Width];
        Buffer.BlockCopy(image.Pixels.ToArray(), 0, table, 0, table.Length);
        return table;
    }
}
