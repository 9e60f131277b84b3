using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;

namespace Akin.Spotting.Neural;

/// <summary>The parts of this engine's blobs. A reader takes no more memory than the blob could fill.</summary>
internal static class BlobCodec
{
    public static InvalidDataException Malformed() => new("A page or the taught letters cannot be read.");

    public static byte[] Write(Action<BinaryWriter> write)
    {
        using var stream = new MemoryStream();
        using var writer = new BinaryWriter(stream);
        write(writer);
        return stream.ToArray();
    }

    /// <exception cref="InvalidDataException">Bytes are missing or left over.</exception>
    public static T Read<T>(byte[] blob, Func<BinaryReader, T> read)
    {
        using var reader = new BinaryReader(new MemoryStream(blob));
        try
        {
            return read(reader) is var value && reader.BaseStream.Position == blob.Length ? value : throw Malformed();
        }
        catch (EndOfStreamException)
        {
            throw Malformed();
        }
    }

    public static void WriteValues<T>(this BinaryWriter writer, ReadOnlySpan<T> values)
        where T : unmanaged => writer.Write(MemoryMarshal.AsBytes(values));

    public static long BytesLeft(this BinaryReader reader) => reader.BaseStream.Length - reader.BaseStream.Position;

    public static T[] ReadValues<T>(this BinaryReader reader, int count)
        where T : unmanaged
    {
        T[] values = count >= 0 && count <= reader.BytesLeft() / Unsafe.SizeOf<T>() ? new T[count] : throw Malformed();
        reader.ReadExactly(MemoryMarshal.AsBytes(values.AsSpan()));
        return values;
    }

    public static float[] ReadFinite(this BinaryReader reader, int count) =>
        reader.ReadValues<float>(count) is var values && TensorPrimitives.IsFiniteAll<float>(values) ? values : throw Malformed();

    /// <summary>Their number, and then their code points.</summary>
    public static void WriteSymbols(this BinaryWriter writer, Rune[] symbols)
    {
        writer.Write(checked((ushort)symbols.Length));
        writer.WriteValues<int>(Array.ConvertAll(symbols, symbol => symbol.Value));
    }

    /// <summary>The first is the blank.</summary>
    public static Rune[] ReadSymbols(this BinaryReader reader) =>
        reader.ReadValues<int>(reader.ReadUInt16()) is [0, ..] codes && Array.TrueForAll(codes, Rune.IsValid)
            ? Array.ConvertAll(codes, code => new Rune(code))
            : throw Malformed();
}
