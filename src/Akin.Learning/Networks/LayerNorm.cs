using System.Numerics.Tensors;

namespace Akin.Learning;

/// <summary>Gives the channels of each frame a mean of 0 and a variance of 1.</summary>
internal static class LayerNorm
{
    private const float Epsilon = 1e-5f;

    public static FeatureMap Apply(FeatureMap input, float epsilon = Epsilon)
    {
        var output = new FeatureMap(1, input.Width, input.Channels);
        for (int frame = 0; frame < input.Width; frame++)
        {
            Normalise(input[frame], output[frame], epsilon);
        }

        return output;
    }

    /// <summary>Adds to the gradients of the input what those of the output give them.</summary>
    public static void AddGradients(FeatureMap input, FeatureMap outputGradients, FeatureMap inputGradients)
    {
        Span<float> normal = stackalloc float[input.Channels];
        for (int frame = 0; frame < input.Width; frame++)
        {
            // (g - mean(g) - y · mean(g · y)) / deviation, for the output y and its gradient g.
            float scale = Normalise(input[frame], normal, Epsilon);
            Span<float> given = outputGradients[frame];
            float along = TensorPrimitives.Dot<float>(given, normal) / normal.Length;
            TensorPrimitives.MultiplyAdd(normal, -along, given, normal);
            TensorPrimitives.Subtract(normal, TensorPrimitives.Average<float>(given), normal);
            TensorPrimitives.MultiplyAdd(normal, scale, inputGradients[frame], inputGradients[frame]);
        }
    }

    private static float Normalise(ReadOnlySpan<float> values, Span<float> normal, float epsilon)
    {
        TensorPrimitives.Subtract(values, TensorPrimitives.Average(values), normal);
        float scale = 1 / MathF.Sqrt((TensorPrimitives.SumOfSquares<float>(normal) / normal.Length) + epsilon);
        TensorPrimitives.Multiply(normal, scale, normal);
        return scale;
    }
}
