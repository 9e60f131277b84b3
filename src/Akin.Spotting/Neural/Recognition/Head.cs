using Akin.Learning;

namespace Akin.Spotting.Neural;

/// <summary>A layer's weights, in the order of <see cref="Convolution.Set"/>, and its bias.</summary>
internal sealed record LayerWeights(float[] Weights, float[] Bias)
{
    public LayerWeights Copy() => new([.. Weights], [.. Bias]);
}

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
        Layers = [.. Shapes(Classes).Select(shape => new Convolution(shape.Window, shape.Inputs, shape.Outputs, shape.Activation))];
        for (int layer = 0; layer < Layers.Length; layer++)
        {
            Layers[layer].Set(weights[layer].Weights, weights[layer].Bias);
        }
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
            yield return ($"blocks.{block}.gather", new(1, 3) { Dilation = (1, dilation) }, Channels, InnerChannels, Activation.Relu);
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

/// <summary>The values of all the head's layers for some frames, which its gradients need.</summary>
internal sealed class HeadPass : IDisposable
{
    /// <summary>Before each block, and after the last.</summary>
    public List<FeatureMap> Residuals { get; } = [];

    /// <summary>The same, normalised.</summary>
    public List<FeatureMap> Normalised { get; } = [];

    /// <summary>Within each block, and last what the output layer reads.</summary>
    public List<FeatureMap> Inner { get; } = [];

    /// <summary>Of the blank and of each symbol.</summary>
    public FeatureMap Probabilities { get; set; } = null!;

    public void Dispose()
    {
        foreach (FeatureMap map in Residuals.Concat(Normalised).Concat(Inner).Append(Probabilities))
        {
            map.Dispose();
        }
    }
}
