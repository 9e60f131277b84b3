using System.Numerics.Tensors;

namespace Akin.Learning;

/// <summary>Turns the scores of all classes into probabilities, in proportion to exp(sharpness · score).</summary>
internal static class Softmax
{
    // Per unit of margin. At this, a lead of a twentieth of the margin is all but certain.
    private const double HighestSharpness = 128;
    private const int Halvings = 16;

    /// <summary>Laplace's rule of succession: n successes earn (n + 1) / (n + 2), and never certainty.</summary>
    public static double Smoothing(int trials) => 1.0 / (trials + 2);

    public static double[] Probabilities(ReadOnlySpan<float> scores, double sharpness)
    {
        double[] shares = new double[scores.Length];
        TensorPrimitives.ConvertChecked(scores, shares.AsSpan());
        TensorPrimitives.Subtract(shares, TensorPrimitives.Max<double>(shares), shares);
        TensorPrimitives.Multiply(shares, sharpness, shares);
        TensorPrimitives.Exp<double>(shares, shares);
        TensorPrimitives.Divide(shares, TensorPrimitives.Sum<double>(shares), shares);
        return shares;
    }

    /// <summary>The sharpness under which the classes of held-out examples are likeliest, and their mean loss in nats.</summary>
    public static (double Sharpness, double Loss) Fit(IReadOnlyList<(int Class, float[] Scores)> trials)
    {
        // As in Platt's method, the targets are softened, or flawless trials would drive the sharpness without end.
        double doubt = Smoothing(trials.Count);
        int[] rivals = [.. trials.Select(trial =>
            Enumerable.Range(0, trial.Scores.Length).Where(other => other != trial.Class).MaxBy(other => trial.Scores[other]))];
        double Expected(int trial, Func<int, double> value) =>
            ((1 - doubt) * value(trials[trial].Class)) + (doubt * value(rivals[trial]));

        // The loss is convex in the sharpness, so its slope has one zero.
        (double low, double high) = (0, HighestSharpness);
        for (int halving = 0; halving < Halvings; halving++)
        {
            double middle = (low + high) / 2, slope = 0;
            for (int trial = 0; trial < trials.Count; trial++)
            {
                float[] scores = trials[trial].Scores;
                double[] shares = Probabilities(scores, middle);
                slope -= Expected(trial, each => scores[each]);
                for (int each = 0; each < scores.Length; each++)
                {
                    slope += shares[each] * scores[each];
                }
            }

            (low, high) = slope < 0 ? (middle, high) : (low, middle);
        }

        return (low, Enumerable.Range(0, trials.Count).Average(trial =>
        {
            double[] shares = Probabilities(trials[trial].Scores, low);
            return Expected(trial, each => -Math.Log(Math.Max(shares[each], double.Epsilon)));
        }));
    }
}
