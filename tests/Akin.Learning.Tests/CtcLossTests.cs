using Akin.Reference;
using CsCheck;

namespace Akin.Learning.Tests;

public sealed class CtcLossTests
{
    private static Gen<(double[][] Logits, int[] Labels)> Cases =>
        from classes in Gen.Int[2, 4]
        from logits in Gen.Int[-40, 40].Select(tenths => tenths / 10.0).Array[classes].Array[1, 5]
        from labels in Gen.Int[1, classes - 1].Array[0, 4]
        select (logits, labels);

    [Fact]
    public void The_loss_is_that_of_the_sum_over_all_paths() => Cases.Holds(given =>
        Assert.Equal(LiteralLoss(given.Logits, given.Labels), Differentiate(given.Logits, given.Labels).Loss, 1e-5));

    [Fact]
    public void The_gradient_is_the_slope_of_the_literal_loss() => Cases.Holds(given =>
    {
        const double Step = 1e-5;
        (double loss, float[] gradient) = Differentiate(given.Logits, given.Labels);
        foreach ((int at, float slope) in gradient.Index())
        {
            double Moved(double by) => LiteralLoss(
                [.. given.Logits.SelectMany(row => row).Select((logit, k) => k == at ? logit + by : logit)
                    .Chunk(given.Logits[0].Length)],
                given.Labels);

            Assert.Equal(double.IsFinite(loss) ? (Moved(Step) - Moved(-Step)) / (2 * Step) : 0, slope, 1e-4);
        }
    }, 60);

    [Fact]
    public void A_long_line_that_shows_nothing_of_its_text_has_a_finite_loss_and_gradient()
    {
        double[][] blanks = [.. Enumerable.Repeat<double[]>([60, 0, 0], 600)];

        (double loss, float[] gradient) = Differentiate(blanks, [.. Enumerable.Range(0, 250).Select(label => 1 + (label % 2))]);

        Assert.InRange(loss, 250 * 55, 250 * 60);
        Assert.All(gradient.Chunk(3), frame => Assert.Equal(0, frame.Sum(), 1e-4));
        Assert.Equal(250, gradient.Chunk(3).Sum(frame => frame[0]), 0.1);
    }

    private static double[] Softmax(double[] logits) => Array.ConvertAll(logits, logit => Math.Exp(logit) / logits.Sum(Math.Exp));

    private static double LiteralLoss(double[][] logits, int[] labels) =>
        -Math.Log(LiteralCtc.Probability(Array.ConvertAll(logits, Softmax), labels));

    private static (double Loss, float[] Gradient) Differentiate(double[][] logits, int[] labels)
    {
        float[] values = [.. logits.SelectMany(Softmax).Select(probability => (float)probability)];
        return (CtcLoss.Differentiate(values, logits[0].Length, labels), values);
    }
}
