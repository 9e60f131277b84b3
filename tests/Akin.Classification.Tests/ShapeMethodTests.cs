using System.Numerics;
using Akin.Imaging;
using Akin.Learning;

namespace Akin.Classification.Tests;

public sealed class ShapeMethodTests
{
    [Theory]
    [InlineData("2569", false, false)]
    [InlineData("2569", false, true)]
    [InlineData("2457", true, false)]
    [InlineData("2479", true, true)]
    public void Training_ignores_just_what_varies_within_classes(string digits, bool rotated, bool mirrored)
    {
        // Unless mirroring varies, mirror images are classes of their own, so ignoring it would be wrong.
        ImageSet Draw(int perClass, int seed)
        {
            var random = new Random(seed);
            return Set(
                from digit in digits
                from flip in new[] { false, true }
                from copy in Enumerable.Range(0, mirrored ? perClass / 2 : perClass)
                select ($"{digit}{flip && !mirrored}",
                    Turn(SyntheticDigits.Draw(digit - '0', random), rotated ? random.NextSingle() : 0, flip)));
        }

        Evaluation evaluation = Evaluation.Run(Draw(4, seed: 1), Protocol.Test(Draw(8, seed: 2)));

        Assert.Equal(
            (rotated, mirrored), (evaluation.Choices[0].IgnoreRotation.Value, evaluation.Choices[0].IgnoreMirroring.Value));
        Assert.InRange(evaluation.Accuracy, 0.9, 1);
    }

    [Theory, InlineData(false), InlineData(true)]
    public void Holes_count(bool ignoreRotation)
    {
        GreyImage Disc(int radius, float hole) =>
            Paint(80, 80, (x, y) => float.Hypot(x - 40, y - 40) / radius is var r && r < 1 && r >= hole);
        ImageSet Discs(params int[] radii) =>
            Set(radii.SelectMany(radius => new[] { ("disc", Disc(radius, 0)), ("ring", Disc(radius, 0.6f)) }));

        Assert.Equal(1,
            Evaluation.Run(Discs(20, 30), Protocol.Test(Discs(16, 25, 36)), new() { IgnoreRotation = ignoreRotation }).Accuracy);
    }

    [Theory, InlineData(false), InlineData(true)]
    public void Dots_hairlines_and_duplicates_give_sound_answers(bool ignoreRotation)
    {
        (string Label, GreyImage Image)[] shapes =
        [
            ("dot", Paint(3, 3, (x, y) => (x, y) == (1, 1))),
            ("dash", Paint(30_000, 3, (x, y) => y == 1 && x is > 0 and < 29_999)),
            ("cross", Paint(99, 99, (x, y) => x == y || x + y == 98)),
        ];
        var method = new ShapeMethod(new() { IgnoreRotation = ignoreRotation });
        ITrainedModel model =
            method.Train(Set(Enumerable.Repeat(shapes, 12).SelectMany(each => each)).Encode(method, new()), new());

        Assert.All(shapes, shape =>
        {
            Prediction answer = model.Predict(method.Encode(ImageInput.InGrey("", () => shape.Image)), "");
            Assert.Equal((shape.Label, 0), (answer.Label, answer.Nearest[0].Distance));
            Assert.InRange(answer.Confidence, 0.8, 0.999);
        });
    }

    [Fact]
    public void A_fold_with_one_class_is_no_obstacle()
    {
        ImageSet pair = Set("17".Select(digit => ($"{digit}", SyntheticDigits.Draw(digit - '0', new Random(1)))));
        Assert.Equal(0, Evaluation.Run(pair, Protocol.Folds(2)).Accuracy);
    }

    [Fact]
    public void The_bullseye_score_counts_classmates_among_twice_the_class_size()
    {
        // The points lie on a line. Each a finds only itself among its nearest four, and the others find both of their class.
        (string Label, float Place)[] points = [("a", 0), ("b", 1), ("b", 3), ("c", 7), ("c", 12), ("a", 20)];
        var distances = new KernelMatrix(points.Length, (i, row) =>
            points[..row.Length].Select(other => Math.Abs(other.Place - points[i].Place)).ToArray().CopyTo(row));
        LeaveOneOutResult result =
            LeaveOneOutResult.From(distances, [.. points.Select(point => new Example("", point.Label, point))], null, new());

        Assert.Equal([1, 0, 1, 2, 3, 4], result.Nearest.Select(near => near.Index));
        Assert.Equal(5.0 / 6, result.Bullseye);
    }

    private static ImageSet Set(IEnumerable<(string Label, GreyImage Image)> images) =>
        new("", images.Select(
            (each, i) => new LabelledImage($"{i}", each.Label, _ => ImageInput.InGrey($"{i}", () => each.Image))));

    private static GreyImage Paint(int width, int height, Func<int, int, bool> isInk) =>
        new(width, height,
            [.. Enumerable.Range(0, width * height).Select(i => isInk(i % width, i / width) ? byte.MinValue : byte.MaxValue)]);

    private static GreyImage Turn(GreyImage image, float turns, bool flip)
    {
        Matrix3x2 back = Matrix3x2.CreateTranslation(-64, -64) * Matrix3x2.CreateRotation(turns * MathF.Tau)
            * Matrix3x2.CreateScale(flip ? -0.6f : 0.6f, 0.6f) * Matrix3x2.CreateTranslation(image.Width / 2, image.Height / 2);
        return Paint(128, 128, (x, y) => Vector2.Transform(new(x, y), back) is var from
            && (uint)(int)from.X < image.Width && (uint)(int)from.Y < image.Height && image[(int)from.X, (int)from.Y] < 128);
    }
}
