using System.Numerics.Tensors;
using Akin.Learning;

namespace Akin.Spotting.Neural;

/// <summary>The end of the <see cref="Backbone"/>: two transformer layers between convolutions, for context.</summary>
internal sealed class SvtrEncoder(PaddleWeights weights)
{
    public const int Channels = 120;

    private const int Heads = 8;

    // The last normalisation has an epsilon of its own.
    private const float LastEpsilon = 1e-6f;

    // The numbers are those of the layers in PaddleOCR's file.
    private readonly Convolution _narrow = weights.Normalised(131, 146, new Window(1, 3));
    private readonly Convolution _embed = weights.Normalised(132, 147, Window.Point);
    private readonly Convolution _widen = weights.Normalised(133, 148, Window.Point);
    private readonly Convolution _merge = weights.Normalised(134, 149, new Window(1, 3));
    private readonly Convolution _output = weights.Normalised(135, 150, Window.Point);
    private readonly Convolution[] _linear = [.. Enumerable.Range(0, 8).Select(weights.Linear)];
    private readonly (float[] Scale, float[] Shift)[] _norms = [.. Enumerable.Range(0, 5).Select(weights.LayerNorm)];

    public FeatureMap Apply(FeatureMap input)
    {
        using FeatureMap narrow = _narrow.Apply(input).Swish();
        using FeatureMap frames = _embed.Apply(narrow).Swish();
        for (int layer = 0; layer < 2; layer++)
        {
            using FeatureMap beforeAttention = Affine(LayerNorm.Apply(frames), 2 * layer);
            using FeatureMap projected = _linear[4 * layer].Apply(beforeAttention);
            using FeatureMap attended = SelfAttention.Apply(projected, Heads);
            _linear[(4 * layer) + 1].AddTo(frames, attended);

            using FeatureMap beforePerceptron = Affine(LayerNorm.Apply(frames), (2 * layer) + 1);
            using FeatureMap hidden = _linear[(4 * layer) + 2].Apply(beforePerceptron).Swish();
            _linear[(4 * layer) + 3].AddTo(frames, hidden);
        }

        using FeatureMap normal = Affine(LayerNorm.Apply(frames, LastEpsilon), 4);
        using FeatureMap wide = _widen.Apply(normal).Swish();
        using FeatureMap both = FeatureMap.Concatenate(input, wide);
        using FeatureMap merged = _merge.Apply(both).Swish();
        return _output.Apply(merged).Swish();
    }

    private FeatureMap Affine(FeatureMap normal, int index)
    {
        for (int frame = 0; frame < normal.Width; frame++)
        {
            TensorPrimitives.MultiplyAdd<float>(normal[frame], _norms[index].Scale, _norms[index].Shift, normal[frame]);
        }

        return normal;
    }
}
