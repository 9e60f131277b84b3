using System.Globalization;
using Akin.Imaging;
using Akin.Learning;
using Akin.Spotting.Neural;

namespace Akin.Spotting.Tests;

public sealed class EncoderKernelTests
{
    // The fixture has every 37th feature that ONNX Runtime gives for this image, by `features` in training/backbone.py.
    [Fact]
    public void The_backbone_gives_what_ONNX_Runtime_gives()
    {
        byte[] pixels =
            [.. Enumerable.Range(0, 48 * 72).Select(at => (byte)(((at % 72 * 7) + (at / 72 * 3)) % 23 < 6 ? at % 90 : 255))];
        IEnumerable<float> expected = File.ReadAllText(new Fixture("backbone")["features.txt"])
            .Split((char[])null, StringSplitOptions.RemoveEmptyEntries)
            .Select(value => float.Parse(value, CultureInfo.InvariantCulture));

        using FeatureMap features = PretrainedWeights.Backbone.Apply(new GreyImage(72, 48, pixels));

        Assert.Equal(expected, features.Row().ToArray().Where((_, at) => at % 37 == 0), (a, b) => Math.Abs(a - b) < 2e-3);
    }

    [Fact]
    public void Backpropagation_gives_the_slope_of_the_loss_in_every_layer()
    {
        var random = new Random(1);
        float[] Noise(int count, float size) => [.. Enumerable.Range(0, count).Select(_ => size * (random.NextSingle() - 0.5f))];
        LayerWeights[] weights = [.. Head.Shapes(5).Select(shape =>
            new LayerWeights(Noise(shape.Window.Taps * shape.Inputs * shape.Outputs, 0.1f), Noise(shape.Outputs, 0.1f)))];
        using var features = new FeatureMap(1, 9, Backbone.Features);
        Noise(9 * Backbone.Features, 2).CopyTo(features.Row());
        double Loss(HeadPass pass) => CtcLoss.Differentiate(pass.Probabilities.Row(), 5, [2, 2, 4]);
        LayerWeights[] gradients = [.. weights.Select(layer => layer.Copy())];
        var head = new Head(weights);
        var backward = new HeadGradients(head);
        Enumerable.Range(0, weights.Length).ToList().ForEach(backward.Refresh);
        using HeadPass pass = head.Apply(features);
        Loss(pass);

        backward.Compute(features, pass, gradients);

        foreach ((int layer, LayerWeights gradient) in gradients.Index())
        {
            // Along the gradient itself the slope is its length.
            float length = MathF.Sqrt(gradient.Weights.Concat(gradient.Bias).Sum(slope => slope * slope));
            double LossAt(float step)
            {
                float[] Moved(float[] values, float[] slopes) =>
                    [.. values.Zip(slopes, (value, slope) => value + (step * slope / length))];
                LayerWeights moved =
                    new(Moved(weights[layer].Weights, gradient.Weights), Moved(weights[layer].Bias, gradient.Bias));
                using HeadPass other = new Head([.. weights[..layer], moved, .. weights[(layer + 1)..]]).Apply(features);
                return Loss(other);
            }

            Assert.Equal(1, (LossAt(0.002f) - LossAt(-0.002f)) / 0.004 / length, 0.02);
        }
    }
}
