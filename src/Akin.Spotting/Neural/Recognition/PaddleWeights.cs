using Akin.Learning;

namespace Akin.Spotting.Neural;

/// <summary>
/// Makes the layers of the <see cref="Backbone"/> from the names in PaddleOCR's ONNX file. Normalisations and scalings that
/// follow a convolution are folded into it.
/// </summary>
internal sealed class PaddleWeights(OnnxWeights file)
{
    private const float BatchNormEpsilon = 1e-5f;

    // The number of the first block's depthwise convolution. Two convolutions a block follow in order.
    private const int FirstBlockLayer = 136;

    // The blocks with squeeze and excitation, and the number of the first of their two layers.
    private static readonly Dictionary<int, int> GateLayers = new() { [10] = 96, [11] = 107 };

    /// <summary>The first convolution, for an image whose three colours are the same.</summary>
    public Convolution GreyStem(Window window)
    {
        (float[] scales, float[] bias) = BatchNorm(0);
        float[] colour = Reorder(file["conv2d_0.w_0"], window, scales);
        float Grey(int index) => Enumerable.Range(0, 3)
            .Sum(channel => colour[(((index / bias.Length * 3) + channel) * bias.Length) + (index % bias.Length)]);
        return new Convolution(window, [.. Enumerable.Range(0, colour.Length / 3).Select(Grey)], bias, Activation.None);
    }

    public Backbone.Block Block(int index, Window window)
    {
        // The file names each bias by its place among all of them.
        int firstBias = (2 * index) + (2 * GateLayers.Keys.Count(block => block < index));
        float[] Bias(int offset) => file[$"p2o.pd_op.reshape.{firstBias + offset}.0"];
        Convolution Plain(int layer, float[] bias, Activation activation) =>
            new(Window.Point, Reorder(file[$"conv2d_{layer}.w_0"], Window.Point, [.. bias.Select(_ => 1f)]), bias, activation);

        // The gate is a hard sigmoid, which it completes by clamping.
        Backbone.ChannelGate? gate = GateLayers.TryGetValue(index, out int layer)
            ? new(Plain(layer, Bias(1), Activation.Relu), Plain(layer + 1, Bias(2), new(Nonlinearity.None, 1f / 6, 0.5f)))
            : null;
        var depthwise = Scaled(2 * index, window, Bias(0));
        var pointwise = Scaled((2 * index) + 1, Window.Point, Bias(gate is null ? 1 : 3));
        return new Backbone.Block(
            new DepthwiseConvolution(window, depthwise.Weights, depthwise.Bias, depthwise.Activation),
            gate,
            new Convolution(Window.Point, pointwise.Weights, pointwise.Bias, pointwise.Activation));
    }

    /// <summary>A convolution with the batch normalisation after it.</summary>
    public Convolution Normalised(int layer, int normalisation, Window window)
    {
        (float[] scales, float[] bias) = BatchNorm(normalisation);
        return new Convolution(window, Reorder(file[$"conv2d_{layer}.w_0"], window, scales), bias, Activation.None);
    }

    public Convolution Linear(int layer) =>
        new(Window.Point, file[$"linear_{layer}.w_0"], file[$"linear_{layer}.b_0"], Activation.None);

    public (float[] Scale, float[] Shift) LayerNorm(int layer) =>
        (file[$"helper.reshape.{2 * layer}"], file[$"helper.reshape.{(2 * layer) + 1}"]);

    /// <summary>From ONNX's order, by output, input and tap, to ours, with each output scaled.</summary>
    private static float[] Reorder(float[] weights, Window window, float[] scales)
    {
        (int outputs, int inputs) = (scales.Length, weights.Length / scales.Length / window.Taps);
        float[] reordered = new float[weights.Length];
        for (int output = 0, at = 0; output < outputs; output++)
        {
            for (int input = 0; input < inputs; input++)
            {
                for (int tap = 0; tap < window.Taps; tap++)
                {
                    reordered[(((tap * inputs) + input) * outputs) + output] = scales[output] * weights[at++];
                }
            }
        }

        return reordered;
    }

    /// <summary>A convolution of a block, with the learned scale and shift before its hard swish and those after.</summary>
    private (float[] Weights, float[] Bias, Activation Activation) Scaled(int layer, Window window, float[] bias)
    {
        float Affine(int after, int part) => file[$"learnable_affine_block_{(2 * layer) + after}.w_{part}"][0];
        (float scale, float shift) = (Affine(0, 0), Affine(0, 1));
        return (
            Reorder(file[$"conv2d_{FirstBlockLayer + layer}.w_0"], window, [.. bias.Select(_ => scale)]),
            [.. bias.Select(value => (scale * value) + shift)],
            new Activation(Nonlinearity.HardSwish, Affine(1, 0), Affine(1, 1)));
    }

    private (float[] Scales, float[] Bias) BatchNorm(int layer)
    {
        float[] Part(string name) => file[$"batch_norm2d_{layer}.{name}"];
        float[] scales = [.. Part("w_0").Zip(Part("w_2"), (gain, variance) => gain / MathF.Sqrt(variance + BatchNormEpsilon))];
        return (scales, [.. Part("b_0").Zip(Part("w_1"), scales).Select(each => each.First - (each.Second * each.Third))]);
    }
}
