using System.Runtime.InteropServices;
using System.Text;

namespace Akin.Learning;

/// <summary>The named arrays of floats in an ONNX file. The file's graph is not read: the caller knows the layers.</summary>
internal sealed class OnnxWeights
{
    // Field numbers in onnx.proto.
    private const int GraphOfModel = 7;
    private const int InitializerOfGraph = 5;
    private const int NameOfTensor = 8;
    private const int RawDataOfTensor = 9;

    // The wire types of protocol buffers. The only other one in use has 32 bits.
    private const int Varint = 0;
    private const int Fixed64 = 1;
    private const int LengthDelimited = 2;

    private readonly Dictionary<string, ArraySegment<byte>> _tensors = [];

    public OnnxWeights(byte[] file)
    {
        foreach (ArraySegment<byte> tensor in Fields(Fields(file, GraphOfModel).Single(), InitializerOfGraph))
        {
            string name = Encoding.UTF8.GetString(Fields(tensor, NameOfTensor).Single());
            _tensors[name] = Fields(tensor, RawDataOfTensor).SingleOrDefault();
        }
    }

    public float[] this[string name] => [.. MemoryMarshal.Cast<byte, float>(_tensors[name].AsSpan())];

    /// <summary>The length-delimited fields of a protocol buffer that have a number.</summary>
    private static IEnumerable<ArraySegment<byte>> Fields(ArraySegment<byte> message, int number)
    {
        using var stream = new MemoryStream(message.Array!, message.Offset, message.Count);
        using var reader = new BinaryReader(stream);
        while (stream.Position < stream.Length)
        {
            (int field, int wireType) = Math.DivRem(reader.Read7BitEncodedInt(), 8);
            long value = wireType is Varint or LengthDelimited ? reader.Read7BitEncodedInt64() : 0;
            if (field == number && wireType == LengthDelimited)
            {
                yield return message.Slice((int)stream.Position, (int)value);
            }

            stream.Position += wireType switch
            {
                Varint => 0,
                Fixed64 => sizeof(long),
                LengthDelimited => value,
                _ => sizeof(int),
            };
        }
    }
}
