using Akin.Learning;

namespace Akin.Spotting.Neural;

/// <summary>A layer's weights, in the order of <see cref="Convolution.Set"/>, and its bias.</summary>
internal sealed record LayerWeights(float[] Weights, float[] Bias)
{
    public LayerWeights Copy() => new([.. Weights], [.. Bias]);
}
