using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Akin.Learning;

namespace Akin.Spotting.Gradient;

/// <summary>Steps of Adam (Kingma and Ba) on a <see cref="Perceptron"/>'s cross-entropy. The weights change in place.</summary>
internal sealed class PerceptronTrainer(Perceptron perceptron, Random random)
{
    public const int BatchSize = 128;

    // Dropout: the share of hidden units that is zeroed for each frame, against overfitting.
    private const float Dropout = 0.15f;

    // Label smoothing: the share of each target that is spread over all classes, against overconfidence.
    private const float Smoothing = 0.05f;

    private readonly Matrix _hidden = new(BatchSize, perceptron.Hidden.Columns);
    private readonly Matrix _errors = new(BatchSize, perceptron.Output.Columns);
    private readonly Matrix _hiddenErrors = new(BatchSize, perceptron.Hidden.Columns);
    private readonly Adam _hiddenWeights = new(perceptron.Hidden);
    private readonly Adam _outputWeights = new(perceptron.Output);

    // One long dropout mask, read from a random offset for each frame, which saves drawing random numbers.
    private readonly float[] _mask =
        [.. Enumerable.Range(0, 64 * perceptron.Hidden.Columns)
            .Select(_ => random.NextSingle() < Dropout ? 0 : 1 / (1 - Dropout))];

    /// <param name="inputs"><see cref="BatchSize"/> rows.</param>
    /// <param name="parts">The right answer for each.</param>
    /// <param name="rate">The step size.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Step(Matrix inputs, ReadOnlySpan<int> parts, float rate)
    {
        Matrix.Multiply(inputs, perceptron.Hidden, _hidden);
        TensorPrimitives.Max(_hidden.Values, 0, _hidden.Values);
        for (int row = 0; row < BatchSize; row++)
        {
            ReadOnlySpan<float> mask = _mask.AsSpan(random.Next(_mask.Length - _hidden.Columns), _hidden.Columns);
            TensorPrimitives.Multiply(_hidden[row], mask, _hidden[row]);
        }

        Matrix.Multiply(_hidden, perceptron.Output, _errors);
        for (int row = 0; row < BatchSize; row++)
        {
            Span<float> errors = _errors[row];
            TensorPrimitives.Subtract(errors, TensorPrimitives.Max<float>(errors), errors);
            TensorPrimitives.Exp(errors, errors);
            TensorPrimitives.Divide(errors, TensorPrimitives.Sum<float>(errors), errors);
            TensorPrimitives.Subtract(errors, Smoothing / errors.Length, errors);
            errors[parts[row]] -= 1 - Smoothing;
        }

        Span<Vector<float>> back = Vectors(Matrix.Multiply(_errors, perceptron.Output.Transpose(), _hiddenErrors));
        Span<Vector<float>> active = Vectors(_hidden);
        for (int k = 0; k < back.Length; k++)
        {
            back[k] &= Vector.GreaterThan<float>(active[k], Vector<float>.Zero);
        }

        _outputWeights.Step(_hidden, _errors, rate);
        _hiddenWeights.Step(inputs, _hiddenErrors, rate);
    }

    private static Span<Vector<float>> Vectors(Matrix matrix) => MemoryMarshal.Cast<float, Vector<float>>(matrix.Values);

    private sealed class Adam(Matrix weights)
    {
        private const float MeanMemory = 0.9f;
        private const float SquareMemory = 0.99f;

        // Keeps Adam's moments for a weight with zero gradient out of the slow denormal range.
        private const float GradientFloor = 1e-10f;

        private readonly Matrix _gradients = new(weights.Rows, weights.Columns);
        private readonly Matrix _means = new(weights.Rows, weights.Columns);
        private readonly Matrix _squares = new(weights.Rows, weights.Columns);

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Step(Matrix inputs, Matrix errors, float rate)
        {
            Span<Vector<float>> gradients = Vectors(Matrix.MultiplyTransposed(inputs, errors, _gradients));
            Span<Vector<float>> values = Vectors(weights), means = Vectors(_means), squares = Vectors(_squares);
            for (int k = 0; k < values.Length; k++)
            {
                Vector<float> gradient = gradients[k] + new Vector<float>(GradientFloor);
                means[k] = (means[k] * MeanMemory) + (gradient * (1 - MeanMemory));
                squares[k] = (squares[k] * SquareMemory) + (gradient * gradient * (1 - SquareMemory));
                values[k] -= means[k] * rate / (Vector.SquareRoot(squares[k]) + new Vector<float>(1e-3f));
            }
        }
    }
}
