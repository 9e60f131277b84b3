using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using Akin.Learning;

namespace Akin.Spotting.Neural;

/// <summary>Backpropagation through a <see cref="Head"/> whose weights change from step to step.</summary>
internal sealed class HeadGradients(Head head)
{
    // For each layer but the first, the one that carries gradients back through it.
    private readonly Convolution?[] _transposed =
    [
        .. Head.Shapes(head.Classes).Select((shape, layer) =>
            layer == 0 ? null : new Convolution(shape.Window, shape.Outputs, shape.Inputs, Activation.None)),
    ];

    /// <summary>Makes a layer follow its weights, both ways.</summary>
    public void Refresh(int layer)
    {
        head.Layers[layer].Set(head.Weights[layer].Weights, head.Weights[layer].Bias);
        _transposed[layer]?.SetTransposed(head.Weights[layer].Weights);
    }

    /// <summary>Overwrites the gradients of all layers. Several threads may do so at once, each with its own.</summary>
    /// <param name="features">What the head read.</param>
    /// <param name="pass">What it made of them, with the gradients of its logits in the place of its probabilities.</param>
    /// <param name="gradients">Shaped as the head's weights.</param>
    public void Compute(FeatureMap features, HeadPass pass, IReadOnlyList<LayerWeights> gradients)
    {
        FeatureMap Back(int layer, FeatureMap input, FeatureMap sums)
        {
            head.Layers[layer].Differentiate(input, sums, gradients[layer].Weights, gradients[layer].Bias);
            return _transposed[layer]!.Apply(sums);
        }

        using FeatureMap read = Back(head.Layers.Length - 1, pass.Inner[^1], pass.Probabilities);
        using FeatureMap last = read.Select(..Head.Channels);
        using var residual = new FeatureMap(1, features.Width, Head.Channels);
        residual.Values.Clear();
        LayerNorm.AddGradients(pass.Residuals[^1], last, residual);
        for (int block = Head.Blocks - 1; block >= 0; block--)
        {
            using FeatureMap inner = Back((2 * block) + 2, pass.Inner[block], residual);
            KeepWherePositive(inner.Row(), pass.Inner[block].Row());
            using FeatureMap normalised = Back((2 * block) + 1, pass.Normalised[block], inner);
            LayerNorm.AddGradients(pass.Residuals[block], normalised, residual);
        }

        head.Layers[0].Differentiate(features, residual, gradients[0].Weights, gradients[0].Bias);
    }

    /// <summary>The gradient of a rectifier.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void KeepWherePositive(Span<float> gradients, ReadOnlySpan<float> outputs)
    {
        // An output is 0 or more, so this gives 0 or 1 without a branch.
        using var gates = new Scratch<float>(outputs.Length);
        TensorPrimitives.Min(outputs, 1f, gates.Span);
        TensorPrimitives.Ceiling<float>(gates.Span, gates.Span);
        TensorPrimitives.Multiply(gradients, gates.Span, gradients);
    }
}
