using System.Numerics.Tensors;
using Akin.Imaging;
using Akin.Learning;

namespace Akin.Spotting.Neural;

/// <summary>
/// PaddleOCR's Latin recogniser, PP-OCRv5 mobile, without its output layer: the convolutions of PP-LCNetV3 and then an SVTR
/// encoder. It is never trained here. Its features serve the <see cref="Head"/>, in any script.
/// </summary>
internal sealed class Backbone
{
    /// <summary>The columns of a line image from one frame to the next.</summary>
    public const int FrameWidth = 8;

    /// <summary>Three bands of a middle layer, the last convolution, and the encoder's output.</summary>
    public const int Features = (3 * 240) + 480 + SvtrEncoder.Channels;

    // The output of this block still shows what Latin letters do not need, such as the dots of Arabic ones.
    private const int MiddleBlock = 9;

    // The network reads grey levels as -1 to 1.
    private const float MiddleGrey = 127.5f;

    // The side and the strides of each block's depthwise convolution.
    private static readonly (int Size, int Down, int Across)[] Windows =
    [
        (3, 1, 1), (3, 1, 1), (3, 1, 1), (3, 2, 1), (3, 1, 1), (3, 1, 2), (5, 1, 1),
        (5, 1, 1), (5, 1, 1), (5, 1, 1), (5, 2, 1), (5, 1, 1), (5, 2, 1), (5, 1, 1),
    ];

    private readonly Convolution _stem;
    private readonly Block[] _blocks;
    private readonly SvtrEncoder _encoder;

    public Backbone(PaddleWeights weights)
    {
        _stem = weights.GreyStem(new Window(3, 3) { Stride = (2, 2) });
        _blocks = [.. Windows.Select((shape, index) =>
            weights.Block(index, new Window(shape.Size, shape.Size) { Stride = (shape.Down, shape.Across) }))];
        _encoder = new SvtrEncoder(weights);
    }

    /// <summary>A frame for each <see cref="FrameWidth"/> columns of a line image, whose width is a multiple of that.</summary>
    public FeatureMap Apply(GreyImage line)
    {
        using var grey = new FeatureMap(line.Height, line.Width, 1);
        for (int y = 0; y < line.Height; y++)
        {
            TensorPrimitives.ConvertTruncating<byte, float>(line.Row(y), grey.Row(y));
            TensorPrimitives.Divide(grey.Row(y), MiddleGrey, grey.Row(y));
            TensorPrimitives.Subtract(grey.Row(y), 1, grey.Row(y));
        }

        using FeatureMap stem = _stem.Apply(grey);
        using FeatureMap middle = Apply(_blocks.AsSpan(..(MiddleBlock + 1)), stem);
        using FeatureMap last = Apply(_blocks.AsSpan((MiddleBlock + 1)..), middle);
        using FeatureMap bands = middle.Pool(rows: 4, columns: 2), pooled = last.Pool(rows: 3, columns: 2);
        using FeatureMap encoded = _encoder.Apply(pooled);
        return FeatureMap.Concatenate(bands, pooled, encoded);
    }

    private static FeatureMap Apply(ReadOnlySpan<Block> blocks, FeatureMap input)
    {
        FeatureMap map = blocks[0].Apply(input);
        foreach (Block block in blocks[1..])
        {
            using FeatureMap before = map;
            map = block.Apply(before);
        }

        return map;
    }

    /// <summary>A depthwise-separable convolution, which may weigh its channels by squeeze and excitation.</summary>
    internal sealed record Block(DepthwiseConvolution Depthwise, ChannelGate? Gate, Convolution Pointwise)
    {
        public FeatureMap Apply(FeatureMap input)
        {
            using FeatureMap map = Depthwise.Apply(input);
            Gate?.Weigh(map);
            return Pointwise.Apply(map);
        }
    }

    /// <summary>Squeeze and excitation: each channel is weighed by what the means of all the channels say.</summary>
    internal sealed record ChannelGate(Convolution Squeeze, Convolution Excite)
    {
        public void Weigh(FeatureMap map)
        {
            using FeatureMap means = map.Pool(map.Height, map.Width);
            using FeatureMap squeezed = Squeeze.Apply(means);
            using FeatureMap gates = Excite.Apply(squeezed);
            TensorPrimitives.Clamp(gates[0], 0f, 1f, gates[0]);
            for (int y = 0; y < map.Height; y++)
            {
                for (int x = 0; x < map.Width; x++)
                {
                    TensorPrimitives.Multiply(map[y, x], gates[0], map[y, x]);
                }
            }
        }
    }
}
