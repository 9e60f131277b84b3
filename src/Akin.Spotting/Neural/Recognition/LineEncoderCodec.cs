using System.Numerics.Tensors;
using System.Text;

namespace Akin.Spotting.Neural;

/// <summary>A taught encoder as an index keeps it: all but the backbone, with the head's weights in 8 bits.</summary>
internal static class LineEncoderCodec
{
    // So many weights in a row share a scale.
    private const int BlockLength = 64;

    public static byte[] Encode(LineEncoder encoder) => BlobCodec.Write(writer =>
    {
        writer.Write(encoder.Stretch);
        writer.WriteSymbols([LineSymbols.Blank, .. string.Join(' ', encoder.Letters).EnumerateRunes()]);
        writer.WriteSymbols(encoder.Alphabet);
        writer.WriteValues<float>(encoder.Means);
        writer.WriteValues<float>(encoder.Scales);
        foreach (LayerWeights layer in encoder.Head.Weights.Append(encoder.Embedding.Weights))
        {
            writer.WriteValues<float>(layer.Bias);
            foreach (float[] block in layer.Weights.Chunk(BlockLength))
            {
                float step = Math.Max(1e-12f, Math.Abs(TensorPrimitives.MaxMagnitude<float>(block)) / sbyte.MaxValue);
                writer.Write(step);
                writer.WriteValues<sbyte>(Array.ConvertAll(block, weight => (sbyte)MathF.Round(weight / step)));
            }
        }
    });

    /// <exception cref="InvalidDataException">The bytes are no encoder.</exception>
    public static LineEncoder Decode(byte[] bytes) => BlobCodec.Read(bytes, reader =>
    {
        LayerWeights Layer(int inputs, int outputs)
        {
            float[] bias = reader.ReadFinite(outputs), weights = new float[inputs * outputs];
            for (int start = 0; start < weights.Length; start += BlockLength)
            {
                Span<float> block = weights.AsSpan(start, Math.Min(BlockLength, weights.Length - start));
                float step = reader.ReadFinite(1)[0];
                TensorPrimitives.ConvertTruncating<sbyte, float>(reader.ReadValues<sbyte>(block.Length), block);
                TensorPrimitives.Multiply(block, step, block);
            }

            return new LayerWeights(weights, bias);
        }

        float stretch = reader.ReadSingle();
        string[] letters = string.Concat(reader.ReadSymbols().Skip(1)).Split(' ', StringSplitOptions.RemoveEmptyEntries);
        Rune[] alphabet = reader.ReadSymbols();
        (float[] means, float[] scales) = (reader.ReadFinite(Backbone.Features), reader.ReadFinite(Backbone.Features));
        var head = new Head([.. Head.Shapes(alphabet.Length).Select(shape => Layer(shape.Window.Taps * shape.Inputs, shape.Outputs))]);
        return stretch is >= 1 and <= TrainingSet.MostStretch
            ? new LineEncoder(alphabet, means, scales, head, new Embedding(Layer(Embedding.Inputs, Embedding.Size)), stretch) { Letters = letters }
            : throw new InvalidDataException("The taught letters cannot be read.");
    });
}
