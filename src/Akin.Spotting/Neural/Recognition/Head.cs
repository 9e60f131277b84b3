using Akin.Learning;

namespace Akin.Spotting.Neural;

/// <summary>
/// The part of the line encoder that is taught: from the backbone's features to letters. It is a linear layer, residual
/// convolutions, and an output layer that also reads the backbone's last features. training/head.py trains the first one.
/// </summary>
internal sealed class Head
{
    public const int Channels = 256;

    /// <summary>What the output layer reads.</summary>
    public const int OutputInputs = Channels + SvtrEncoder.Channels;

    private const int InnerChannels = 192;

    private static readonly int[] Dilations = [1, 2, 1, 3];

    public Head(IReadOnlyList<LayerWeights> weights)
    {
        Weights = weights;
        Layers = [.. Shapes(Classes).Select((shape, layer) =>
        {
            var convolution = new Convolution(shape.Window, shape.Inputs, shape.Outputs, shape.Activation);
            convolution.Set(weights[layer].Weights, weights[layer].Bias);
            return convolution;
        })];
    }

    public static int Blocks => Dilations.Length;

    /// <summary>The input layer, two layers for each block, and the output layer.</summary>
    public IReadOnlyList<LayerWeights> Weights { get; }

    public Convolution[] Layers { get; }

    public int Classes => Weights[^1].Bias.Length;

    public static IEnumerable<(string Name, Window Window, int Inputs, int Outputs, Activation Activation)> Shapes(int classes)
    {
        yield return ("input", Window.Point, Backbone.Features, Channels, Activation.None);
        foreach ((int block, int dilation) in Dilations.Index())
        {
            var window = new Window(1, 3) { Dilation = (1, dilation) };
            yield return ($"blocks.{block}.gather", window, Channels, InnerChannels, Activation.Relu);
            yield return ($"blocks.{block}.spread", Window.Point, InnerChannels, Channels, Activation.None);
        }

        yield return ("output", Window.Point, OutputInputs, classes, Activation.None);
    }

    /// <param name="features">Standardised.</param>
    public HeadPass Apply(FeatureMap features)
    {
        var pass = new HeadPass();
        pass.Residuals.Add(Layers[0].Apply(features));
        for (int block = 0; block < Blocks; block++)
        {
            pass.Normalised.Add(LayerNorm.Apply(pass.Residuals[^1]));
            pass.Inner.Add(Layers[(2 * block) + 1].Apply(pass.Normalised[^1]));
            pass.Residuals.Add(Layers[(2 * block) + 2].Apply(pass.Inner[^1]));
            pass.Residuals[^1].Add(pass.Residuals[^2]);
        }

        pass.Normalised.Add(LayerNorm.Apply(pass.Residuals[^1]));
        using FeatureMap last = features.Select(^SvtrEncoder.Channels..);
        pass.Inner.Add(FeatureMap.Concatenate(pass.Normalised[^1], last));
        pass.Probabilities = Layers[^1].Apply(pass.Inner[^1]);
        for (int frame = 0; frame < features.Width; frame++)
        {
            Elementwise.Softmax(pass.Probabilities[frame]);
        }

        return pass;
    }
}
