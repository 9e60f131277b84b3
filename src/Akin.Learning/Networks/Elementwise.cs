using System.Numerics.Tensors;

namespace Akin.Learning;

/// <summary>Functions of single values or single frames, in place.</summary>
internal static class Elementwise
{
    // Smaller exponents give subnormal numbers, which are slow in every later product.
    private const float LeastExponent = -60;

    /// <summary>x / (1 + e^-x).</summary>
    public static FeatureMap Swish(this FeatureMap map)
    {
        using var gates = new Scratch<float>(map.Values.Length);
        TensorPrimitives.Clamp(map.Values, LeastExponent, -LeastExponent, gates.Span);
        TensorPrimitives.Sigmoid<float>(gates.Span, gates.Span);
        TensorPrimitives.Multiply(map.Values, gates.Span, map.Values);
        return map;
    }

    /// <summary>From logits to probabilities, of which none is 0.</summary>
    public static void Softmax(Span<float> values)
    {
        TensorPrimitives.Subtract(values, TensorPrimitives.Max<float>(values), values);
        TensorPrimitives.Max(values, LeastExponent, values);
        TensorPrimitives.Exp<float>(values, values);
        TensorPrimitives.Divide(values, TensorPrimitives.Sum<float>(values), values);
    }
}
