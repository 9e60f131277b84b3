using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Akin.Learning;

/// <summary>Kingma and Ba's optimiser, for one array of parameters.</summary>
internal sealed class Adam(int length)
{
    private const float MeanDecay = 0.9f;
    private const float SquareDecay = 0.98f;
    private const float Epsilon = 1e-8f;

    private readonly float[] _means = new float[length];
    private readonly float[] _squares = new float[length];
    private int _steps;

    /// <summary>Moves the parameters against their gradients, which are first multiplied by <paramref name="scale"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Step(Span<float> parameters, ReadOnlySpan<float> gradients, float scale, float rate)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual((parameters.Length, gradients.Length), (length, length));
        _steps++;
        float size = rate * MathF.Sqrt(1 - MathF.Pow(SquareDecay, _steps)) / (1 - MathF.Pow(MeanDecay, _steps));
        Span<Vector<float>> means = Vectors(_means), squares = Vectors(_squares), values = Vectors(parameters);
        ReadOnlySpan<Vector<float>> given = MemoryMarshal.Cast<float, Vector<float>>(gradients);
        for (int i = 0; i < values.Length; i++)
        {
            // The second epsilon keeps the moments of an unused weight from becoming subnormal.
            Vector<float> gradient = (given[i] * scale) + new Vector<float>(Epsilon * Epsilon);
            means[i] = (means[i] * MeanDecay) + (gradient * (1 - MeanDecay));
            squares[i] = (squares[i] * SquareDecay) + (gradient * gradient * (1 - SquareDecay));
            values[i] -= means[i] * size / (Vector.SquareRoot(squares[i]) + new Vector<float>(Epsilon));
        }

        for (int i = values.Length * Vector<float>.Count; i < length; i++)
        {
            float gradient = gradients[i] * scale;
            _means[i] = (_means[i] * MeanDecay) + (gradient * (1 - MeanDecay));
            _squares[i] = (_squares[i] * SquareDecay) + (gradient * gradient * (1 - SquareDecay));
            parameters[i] -= _means[i] * size / (MathF.Sqrt(_squares[i]) + Epsilon);
        }
    }

    private static Span<Vector<float>> Vectors(Span<float> values) => MemoryMarshal.Cast<float, Vector<float>>(values);
}
