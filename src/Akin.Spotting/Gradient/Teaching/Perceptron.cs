using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using Akin.Learning;

namespace Akin.Spotting.Gradient;

/// <summary>
/// Tells which part of which letter a frame is, from the frame and a few on each side: a perceptron with one hidden
/// layer. It starts from random weights and knows only the book that it was taught on.
/// </summary>
/// <param name="Hidden">From the inputs to the hidden units.</param>
/// <param name="Output">From the hidden units to the parts.</param>
internal sealed record Perceptron(Matrix Hidden, Matrix Output)
{
    /// <summary>How many frames on each side of its own the perceptron sees: about half a letter.</summary>
    public const int Reach = Spacing * (Taps / 2);

    public const int Inputs = Taps * FrameFeatures.Size;

    public const int HiddenUnits = 160;

    private const int Taps = 5;
    private const int Spacing = 2;

    // The input that is overwritten with the bias. Its feature, the top band's upward gradient in the farthest frame, matters
    // least.
    private const int BiasInput = 0;

    public static Perceptron Untrained(int parts, Random random)
    {
        Matrix Weights(int rows, int columns, float size)
        {
            var weights = new Matrix(rows, columns);
            for (int row = 0; row < rows; row++)
            {
                foreach (ref float weight in weights[row])
                {
                    weight = size * (random.NextSingle() - 0.5f);
                }
            }

            return weights;
        }

        return new Perceptron(Weights(Inputs, HiddenUnits, 0.6f), Weights(HiddenUnits, parts, 0.2f));
    }

    /// <summary>Writes the input vector for a frame: its context window, padded with blank frames.</summary>
    public static void See(Matrix frames, int frame, Span<float> input)
    {
        input.Clear();
        for (int tap = 0, at = frame - Reach; tap < Taps; tap++, at += Spacing)
        {
            if (at >= 0 && at < frames.Rows)
            {
                frames[at].CopyTo(input[(tap * FrameFeatures.Size)..]);
            }
        }

        input[BiasInput] = 1;
    }

    /// <summary>For each frame from one up to another, the log of each part's probability, up to a constant.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Matrix Scores(Matrix frames, int from, int to)
    {
        var inputs = new Matrix(to - from, Inputs);
        for (int frame = from; frame < to; frame++)
        {
            See(frames, frame, inputs[frame - from]);
        }

        Matrix hidden = inputs * Hidden;
        TensorPrimitives.Max(hidden.Values, 0, hidden.Values);
        return hidden * Output;
    }
}
