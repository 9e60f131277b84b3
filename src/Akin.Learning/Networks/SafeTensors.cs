using System.Buffers.Binary;
using System.Numerics.Tensors;
using System.Runtime.InteropServices;
using System.Text.Json;

namespace Akin.Learning;

/// <summary>Named arrays of weights in the safetensors format: a header's length, the header as JSON, and the values.</summary>
internal sealed class SafeTensors
{
    private readonly JsonElement _header;
    private readonly ReadOnlyMemory<byte> _data;

    public SafeTensors(ReadOnlyMemory<byte> file)
    {
        int length = checked((int)BinaryPrimitives.ReadInt64LittleEndian(file.Span));
        using var header = JsonDocument.Parse(file.Slice(sizeof(long), length));
        (_header, _data) = (header.RootElement.Clone(), file[(sizeof(long) + length)..]);
    }

    public float[] this[string name]
    {
        get
        {
            JsonElement entry = _header.GetProperty(name), offsets = entry.GetProperty("data_offsets");
            ReadOnlySpan<byte> bytes = _data.Span[offsets[0].GetInt32()..offsets[1].GetInt32()];
            return entry.GetProperty("dtype").GetString() switch
            {
                "F32" => [.. MemoryMarshal.Cast<byte, float>(bytes)],
                "F16" => Widen(MemoryMarshal.Cast<byte, Half>(bytes)),
                var type => throw new InvalidDataException($"The weights {name} have the unknown type {type}."),
            };
        }
    }

    public string Metadata(string name) => _header.GetProperty("__metadata__").GetProperty(name).GetString()!;

    private static float[] Widen(ReadOnlySpan<Half> halves)
    {
        float[] values = new float[halves.Length];
        TensorPrimitives.ConvertToSingle(halves, values);
        return values;
    }
}
