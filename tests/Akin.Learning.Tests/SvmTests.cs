using System.Diagnostics;
using System.Globalization;
using Akin.Reference;
using CsCheck;

namespace Akin.Learning.Tests;

public sealed class SvmTests
{
    private const int Classes = 3;

    [Theory, InlineData(0.1), InlineData(10)]
    public void Decisions_agree_with_libsvm_on_the_same_kernel(double penalty)
    {
        SharedData.Require(File.Exists("/usr/bin/svm-train"), "Debian's libsvm-tools is not installed.");
        (Point[] training, Point[] tests) = (Clouds(150, seed: 1), Clouds(300, seed: 2));
        var settings = new SvmSettings(0.5, penalty);
        var machine = SupportVectorMachine.Train(Distances(training), ClassesOf(training), settings);
        float[][] scores = [.. tests.Select(test => machine.Scores(Row(test, training)))];

        using var scratch = new Scratch();
        for (int positive = 0; positive < Classes; positive++)
        {
            string Write(string name, Point[] points) => scratch.Write(name, string.Concat(points.Select((point, i) =>
            {
                float[] kernel = Row(point, training);
                settings.ToKernel(kernel);
                IEnumerable<string> cells = kernel.Select((value, j) => FormattableString.Invariant($"{j + 1}:{value}"));
                return $"{(point.Class == positive ? 1 : -1)} 0:{i + 1} {string.Join(' ', cells)}\n";
            })));

            string c = penalty.ToString(CultureInfo.InvariantCulture);
            Run("svm-train", "-q", "-t", "4", "-c", c, Write("train", training), scratch["model"]);
            Run("svm-predict", "-q", Write("test", tests), scratch["model"], scratch["answers"]);
            string rho = File.ReadLines(scratch["model"]).Single(line => line.StartsWith("rho ", StringComparison.Ordinal))[4..];

            // Far from every example only the bias is left. Both solvers stop within 0.001 of the optimum.
            float bias = machine.Scores(Row(new(1e6f, 0, 0), training))[positive];
            Assert.Equal(-double.Parse(rho, CultureInfo.InvariantCulture), bias, 0.005);
            Assert.All(File.ReadAllLines(scratch["answers"]), (answer, i) =>
                Assert.True(Math.Abs(scores[i][positive]) < 0.005 || (answer == "1") == (scores[i][positive] > 0)));
            Assert.InRange(File.ReadLines(scratch["answers"]).Count(answer => answer == "1"), 30, 200);
        }
    }

    [Theory, InlineData(128), InlineData(256), InlineData(512)]
    public void On_any_symmetric_matrix_the_solver_takes_the_literal_steps_and_ends_at_an_optimum(int bits)
    {
        var cases = from count in Gen.Int[2, 40]
                    from values in Gen.Int[-4, 4].Select(value => value / 4f).Array[count].Array[count]
                    from signs in Gen.Int[-1, 1].Select(sign => (float)sign).Array[count - 2]
                    from penalty in Gen.OneOf(0.01, 1, 30)
                    select (values, signs: (float[])[1, -1, .. signs], penalty);
        cases.Holds(c =>
        {
            var kernel = new KernelMatrix(c.signs.Length, (i, row) => c.values[i].AsSpan(0, row.Length).CopyTo(row));
            var solved = new Smo(kernel, SupportVectorMachine.Diagonal(kernel), c.signs, c.penalty, (LaneWidth)bits, default);
            double[] weights = [.. solved.Weights];

            Assert.Equal(LiteralSmo.Weights((i, j) => kernel[i][j], c.signs, c.penalty), weights);
            Assert.Equal(0, weights.Sum(), 1e-9);
            for (int i = 0; i < weights.Length; i++)
            {
                double score = solved.Bias + kernel[i].ToArray().Zip(weights, (value, weight) => value * weight).Sum();
                (double alpha, double margin) = (c.signs[i] * weights[i], c.signs[i] * score);
                Assert.Equal(score, solved.Score(i), 1e-3);
                Assert.InRange(alpha, 0, c.penalty);
                bool isOptimal = (alpha == 0 || margin < 1.002) && (alpha == c.penalty || margin > 0.998);
                Assert.True(c.signs[i] == 0 ? weights[i] == 0 : isOptimal);
            }
        });
    }

    [Fact]
    public void A_small_cache_stays_within_its_bound_and_changes_no_score()
    {
        Point[] points = Clouds(200, seed: 1);
        KernelMatrix cached = Distances(points, bytes: 10 * 200 * sizeof(float));
        float[] Scores(KernelMatrix distances) => Tuned(distances, points).Scores(Row(new(1, 1, 0), points));

        Assert.Equal(Scores(Distances(points)), Scores(cached), (whole, part) => Math.Abs(whole - part) < 1e-5);
        Assert.Equal(10, cached.Held);
    }

    [Fact]
    public void Confidence_matches_the_share_of_right_answers()
    {
        Point[] training = Clouds(450, seed: 1);
        SupportVectorMachine machine = Tuned(Distances(training), training);
        var answers = Clouds(3000, seed: 2).Select(test => (Truth: test.Class, Answer: machine.Decide(Row(test, training))));

        Assert.All(answers.OrderBy(each => each.Answer.Confidence).Chunk(1000), third => Assert.Equal(
            third.Average(each => each.Truth == each.Answer.Class ? 1 : 0), third.Average(each => each.Answer.Confidence), 0.07));
    }

    [Fact]
    public void Two_examples_a_class_are_enough_to_be_confident()
    {
        // As among photographs, an example is only a little nearer to its own class than to the other.
        float[][] rows = [[0, 1, 1.3f, 1.3f], [1, 0, 1.3f, 1.3f], [1.3f, 1.3f, 0, 1], [1.3f, 1.3f, 1, 0]];
        int[] classes = [0, 0, 1, 1];
        var distances = new KernelMatrix(4, (i, row) => rows[i].AsSpan(0, row.Length).CopyTo(row));
        var machine = SupportVectorMachine.Train(distances, classes, SvmTuning.ForDistances(distances, classes));

        Assert.InRange(machine.Decide([1, 1, 1.3f, 1.3f]).Confidence, 0.7, 0.95);
    }

    [Fact]
    public void Tuning_narrows_the_kernel_for_fine_stripes()
    {
        Point[] clouds = Clouds(300, seed: 1);
        Point[] stripes = [.. clouds.Select(point => point with { Class = (int)(point.X + 100) % 2 })];
        double Gamma(Point[] points) => SvmTuning.ForDistances(Distances(points), ClassesOf(points)).Gamma.Value;

        Assert.True(Gamma(stripes) > 2 * Gamma(clouds));
    }

    [Fact]
    public void A_given_kernel_is_tuned_whatever_its_scale()
    {
        Point[] points = Clouds(90, seed: 1);
        float[] Scores(float scale)
        {
            float[] Kernel(Point point) => [.. points.Select(other => scale * ((point.X * other.X) + (point.Y * other.Y)))];
            var kernel = new KernelMatrix(points.Length, (i, row) => Kernel(points[i]).AsSpan(0, row.Length).CopyTo(row));
            return SupportVectorMachine.Train(kernel, ClassesOf(points), SvmTuning.ForKernel(kernel, ClassesOf(points)))
                .Scores(Kernel(new(4, 0, 1)));
        }

        Assert.Equal([false, true, false], Scores(1).Select(score => score > 0));
        Assert.Equal(Scores(1), Scores(1024));
    }

    [Fact]
    public void Identical_examples_under_different_labels_give_an_even_bet()
    {
        Point[] points = [.. Enumerable.Range(0, 20).Select(i => new Point(0, 0, i % 2))];
        SupportVectorMachine machine = Tuned(Distances(points), points);

        Assert.Equal(0.5, machine.Decide(new float[20]).Confidence, 1e-6);
    }

    // Clouds that overlap, so that about a fifth of the points lie nearer to another's middle.
    private static Point[] Clouds(int count, int seed)
    {
        var random = new Random(seed);
        float Noise() => 2 * (random.NextSingle() + random.NextSingle() + random.NextSingle() - 1.5f);
        Point Near(int middle) => new((middle == 1 ? 2.5f : 0) + Noise(), (middle == 2 ? 2.5f : 0) + Noise(), middle);
        return [.. Enumerable.Range(0, count).Select(i => Near(i % Classes))];
    }

    private static SupportVectorMachine Tuned(KernelMatrix distances, Point[] points) =>
        SupportVectorMachine.Train(distances, ClassesOf(points), SvmTuning.ForDistances(distances, ClassesOf(points)));

    private static int[] ClassesOf(Point[] points) => Array.ConvertAll(points, point => point.Class);

    private static float[] Row(Point from, Point[] points) =>
        Array.ConvertAll(points, to => ((from.X - to.X) * (from.X - to.X)) + ((from.Y - to.Y) * (from.Y - to.Y)));

    private static KernelMatrix Distances(Point[] points, long? bytes = null) =>
        new(points.Length, (i, row) => Row(points[i], points).AsSpan(0, row.Length).CopyTo(row), bytes: bytes);

    private static void Run(string tool, params string[] arguments)
    {
        using Process process = Process.Start(tool, arguments);
        process.WaitForExit();
        Assert.Equal(0, process.ExitCode);
    }

    private readonly record struct Point(float X, float Y, int Class);
}
