using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using Akin.Learning;

namespace Akin.Spotting.Neural;

/// <summary>
/// Reduces the head's hidden values to a short vector for each frame, which a search by example compares. Unlike letter
/// probabilities, it tells apart shapes that the head has no letters for.
/// </summary>
internal sealed class Embedding(LayerWeights weights)
{
    public const int Inputs = 2 * Head.Channels;

    public const int Size = 32;

    /// <summary>Four bits a value.</summary>
    public const int FrameBytes = Size / 2;

    // The sixteen levels span 2.7 standard deviations of a unit vector's values on each side.
    private const float LevelStep = 0.06f;
    private const float MiddleLevel = 7.5f;

    // Added to divisors, for frames that are all alike or all zero.
    private const float DeviationEpsilon = 1e-3f;
    private const float NormEpsilon = 1e-6f;

    private readonly Convolution _projection = new(Window.Point, weights.Weights, weights.Bias, Activation.None);

    public LayerWeights Weights => weights;

    /// <summary>What it reduces: the frames after the head's first block, which show shapes, and after the last.</summary>
    public static FeatureMap Hidden(HeadPass pass) => FeatureMap.Concatenate(pass.Normalised[1], pass.Normalised[^1]);

    /// <summary>The principal axes of some hidden frames. Half whitening keeps the first few from drowning the rest.</summary>
    public static Embedding Fit(Matrix hidden)
    {
        Matrix axes = PrincipalAxes.Of(hidden, Size).Axes, projected = (hidden * axes).Transpose();
        var fitted = new LayerWeights(new float[Inputs * Size], new float[Size]);
        for (int axis = 0; axis < Size; axis++)
        {
            float scale = 1 / MathF.Sqrt(TensorPrimitives.StdDev<float>(projected[axis]) + DeviationEpsilon);
            fitted.Bias[axis] = -scale * TensorPrimitives.Average<float>(projected[axis]);
            for (int input = 0; input < Inputs; input++)
            {
                fitted.Weights[(input * Size) + axis] = scale * axes[input][axis];
            }
        }

        return new Embedding(fitted);
    }

    /// <summary>Unit vectors from what <see cref="Apply"/> returned, one a row.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Matrix Unpack(ReadOnlySpan<byte> packed)
    {
        var frames = new Matrix(packed.Length / FrameBytes, Size);
        for (int frame = 0; frame < frames.Rows; frame++)
        {
            Span<float> vector = frames[frame];
            ReadOnlySpan<byte> bytes = packed.Slice(frame * FrameBytes, FrameBytes);
            for (int i = 0; i < bytes.Length; i++)
            {
                (vector[i], vector[FrameBytes + i]) = ((bytes[i] & 15) - MiddleLevel, (bytes[i] >> 4) - MiddleLevel);
            }

            TensorPrimitives.Multiply(vector, 1 / TensorPrimitives.Norm<float>(vector), vector);
        }

        return frames;
    }

    public byte[] Apply(HeadPass pass)
    {
        using FeatureMap hidden = Hidden(pass);
        using FeatureMap projected = _projection.Apply(hidden);
        byte[] packed = new byte[projected.Width * FrameBytes];
        for (int frame = 0; frame < projected.Width; frame++)
        {
            Span<float> vector = projected[frame];
            float scale = 1 / (LevelStep * (TensorPrimitives.Norm<float>(vector) + NormEpsilon));
            int Level(float value) => Math.Clamp((int)MathF.Round((scale * value) + MiddleLevel), 0, 15);
            for (int i = 0; i < FrameBytes; i++)
            {
                packed[(frame * FrameBytes) + i] = (byte)(Level(vector[i]) | (Level(vector[FrameBytes + i]) << 4));
            }
        }

        return packed;
    }
}
