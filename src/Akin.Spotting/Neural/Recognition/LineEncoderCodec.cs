using System.Numerics.Tensors;
using System.Text;

namespace Akin.Spotting.Neural;

/// <summary>A taught encoder as an index keeps it: all but the backbone, with the head's weights in 8 bits.</summary>
internal static class LineEncoderCodec
{
    // So many weights in a row share a scale.
    private const int BlockLength = 64;

    // The scale of a block of zeros.
    private const float SmallestStep = 1e-12f;

    public static byte[] Encode(LineEncoder encoder) => BlobCodec.Write(writer =>
    {
        writer.Write(encoder.Stretch);
        writer.WriteSymbols([LineSymbols.Blank, .. string.Join(' ', encoder.Letters).EnumerateRunes()]);
        writer.WriteSymbols(encoder.Alphabet);
        writer.WriteValues<float>(encoder.Means);
        writer.WriteValues<float>(encoder.Scales);
        foreach (LayerWeights layer in encoder.Head.Weights.Append(encoder.Embedding.Weights))
        {
            WriteLayer(writer, layer);
        }
    });

    /// <exception cref="InvalidDataException">The bytes are no encoder.</exception>
    public static LineEncoder Decode(byte[] bytes) => BlobCodec.Read(bytes, reader =>
    {
        float stretch = reader.ReadSingle();
        if (stretch is not (>= 1 and <= TrainingSet.MostStretch))
        {
            throw BlobCodec.Malformed();
        }

        string[] letters = string.Concat(reader.ReadSymbols().Skip(1)).Split(' ', StringSplitOptions.RemoveEmptyEntries);
        Rune[] alphabet = reader.ReadSymbols();
        (float[] means, float[] scales) = (reader.ReadFinite(Backbone.Features), reader.ReadFinite(Backbone.Features));
        LayerWeights[] layers =
            [.. Head.Shapes(alphabet.Length).Select(shape => ReadLayer(reader, shape.Window.Taps * shape.Inputs, shape.Outputs))];
        var embedding = new Embedding(ReadLayer(reader, Embedding.Inputs, Embedding.Size));
        return new LineEncoder(alphabet, means, scales, new Head(layers), embedding, stretch) { Letters = letters };
    });

    private static void WriteLayer(BinaryWriter writer, LayerWeights layer)
    {
        writer.WriteValues<float>(layer.Bias);
        foreach (float[] block in layer.Weights.Chunk(BlockLength))
        {
            float step = Math.Max(SmallestStep, Math.Abs(TensorPrimitives.MaxMagnitude<float>(block)) / sbyte.MaxValue);
            writer.Write(step);
            writer.WriteValues<sbyte>(Array.ConvertAll(block, weight => (sbyte)MathF.Round(weight / step)));
        }
    }

    private static LayerWeights ReadLayer(BinaryReader reader, int inputs, int outputs)
    {
        float[] bias = reader.ReadFinite(outputs);
        float[] weights = inputs * outputs <= reader.BytesLeft() ? new float[inputs * outputs] : throw BlobCodec.Malformed();
        for (int start = 0; start < weights.Length; start += BlockLength)
        {
            Span<float> block = weights.AsSpan(start, Math.Min(BlockLength, weights.Length - start));
            float step = reader.ReadFinite(1)[0];
            TensorPrimitives.ConvertTruncating<sbyte, float>(reader.ReadValues<sbyte>(block.Length), block);
            TensorPrimitives.Multiply(block, step, block);
        }

        return TensorPrimitives.IsFiniteAll<float>(weights) ? new LayerWeights(weights, bias) : throw BlobCodec.Malformed();
    }
}
