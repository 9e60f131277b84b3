using System.Buffers.Binary;
using System.Numerics;
using System.Text.Json;
using System.Text.Json.Serialization;
using Akin.Files;

namespace Akin.Classification;

/// <summary>The envelope of a model: a signature, the format's number, the method, what it learned, and a checksum.</summary>
internal static partial class ModelFile
{
    private const int Format = 1;

    private static ReadOnlySpan<byte> Signature => "AKINMODL"u8;

    private static int HeaderSize => Signature.Length + sizeof(int);

    /// <summary>Whether a file begins as a model does.</summary>
    public static bool IsModel(string path) => InputFile.BeginsWith(path, Signature);

    public static void Write(Stream stream, MethodOptions method, Action<BinaryWriter> writeRule)
    {
        using var buffer = new MemoryStream();
        using var writer = new BinaryWriter(buffer);
        writer.Write(Signature);
        writer.Write(Format);
        WriteOptions(writer, method);
        writeRule(writer);
        writer.Write(Checksum(buffer.GetBuffer().AsSpan(0, (int)buffer.Length)));
        buffer.WriteTo(stream);
    }

    public static T Read<T>(string path, Func<MethodOptions, BinaryReader, T> readRule)
    {
        using var reader = new BinaryReader(ReadBody(path));
        try
        {
            T model = readRule(ReadOptions(reader), reader);
            return reader.BaseStream.ReadByte() < 0 ? model : throw new InvalidDataException();
        }
        catch (Exception failure) when (failure is ArgumentException or JsonException)
        {
            throw new InputException(path, $"The model needs a newer version of Akin. {failure.Message}", inner: failure);
        }
        catch (Exception failure) when (failure is IOException or InvalidDataException or FormatException)
        {
            throw Damaged(path);
        }
    }

    public static void WriteOptions(BinaryWriter writer, MethodOptions method) =>
        writer.Write(JsonSerializer.Serialize(method, OptionsJson.Default.MethodOptions));

    public static MethodOptions ReadOptions(BinaryReader reader) =>
        JsonSerializer.Deserialize(reader.ReadString(), OptionsJson.Default.MethodOptions) ?? throw new InvalidDataException();

    /// <summary>CRC-32C.</summary>
    public static uint Checksum(ReadOnlySpan<byte> bytes)
    {
        uint crc = uint.MaxValue;
        foreach (byte each in bytes)
        {
            crc = BitOperations.Crc32C(crc, each);
        }

        return ~crc;
    }

    private static MemoryStream ReadBody(string path)
    {
        using FileStream file = InputFile.Open(path);
        Span<byte> header = stackalloc byte[HeaderSize];
        if (!header[..file.ReadAtLeast(header, header.Length, throwOnEndOfStream: false)].StartsWith(Signature))
        {
            throw new InputException(path, "This is not an Akin model. Make one with `akin train`.");
        }

        int format = BinaryPrimitives.ReadInt32LittleEndian(header[Signature.Length..]);
        if (format > Format)
        {
            throw new InputException(
                path, $"The model has format {format}, and this version of Akin reads up to {Format}. Update Akin.");
        }

        if (file.Length < HeaderSize + sizeof(uint) || file.Length > Array.MaxLength)
        {
            throw Damaged(path);
        }

        byte[] bytes = new byte[file.Length];
        file.Position = 0;
        file.ReadExactly(bytes);
        int end = bytes.Length - sizeof(uint);
        return Checksum(bytes.AsSpan(0, end)) == BinaryPrimitives.ReadUInt32LittleEndian(bytes.AsSpan(end))
            ? new MemoryStream(bytes, HeaderSize, end - HeaderSize)
            : throw Damaged(path);
    }

    private static InputException Damaged(string path) => new(path, "The model is damaged or cut short. Copy or train it again.");

    // A setting from a later version would change the answers, so it must not be passed over.
    [JsonSourceGenerationOptions(
        PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase,
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
        UnmappedMemberHandling = JsonUnmappedMemberHandling.Disallow)]
    [JsonSerializable(typeof(MethodOptions))]
    private sealed partial class OptionsJson : JsonSerializerContext;
}
