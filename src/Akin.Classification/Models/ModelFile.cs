using System.Buffers.Binary;
using System.Text.Json;
using System.Text.Json.Serialization;
using Akin.Files;

namespace Akin.Classification;

/// <summary>
/// The container format of a model: a signature, the format's number, the method, what it learned, and a checksum.
/// </summary>
internal static partial class ModelFile
{
    private const int Format = 1;

    private static ReadOnlySpan<byte> Signature => "AKINMODL"u8;

    private static int HeaderSize => Signature.Length + sizeof(int);

    /// <summary>Whether a file begins as a model does.</summary>
    public static bool IsModel(string path) => InputFile.BeginsWith(path, Signature);

    public static void Write(Stream stream, MethodOptions method, Action<BinaryWriter> writeModel)
    {
        using var buffer = new MemoryStream();
        using var writer = new BinaryWriter(buffer);
        writer.Write(Signature);
        writer.Write(Format);
        WriteOptions(writer, method);
        writeModel(writer);
        writer.Write(Crc32C.Of(buffer.GetBuffer().AsSpan(0, (int)buffer.Length)));
        buffer.WriteTo(stream);
    }

    public static T Read<T>(string path, Func<MethodOptions, BinaryReader, T> readModel)
    {
        using var reader = new BinaryReader(ReadBody(path));
        try
        {
            T model = readModel(ReadKnownOptions(path, reader), reader);
            return reader.BaseStream.ReadByte() < 0 ? model : throw new InvalidDataException();
        }
        catch (Exception failure)
            when (failure is IOException or InvalidDataException or FormatException or JsonException or ArgumentException)
        {
            throw Damaged(path, failure);
        }
    }

    public static void WriteOptions(BinaryWriter writer, MethodOptions method) =>
        writer.Write(JsonSerializer.Serialize(method, OptionsJson.Default.MethodOptions));

    public static MethodOptions ReadOptions(BinaryReader reader) =>
        JsonSerializer.Deserialize(reader.ReadString(), OptionsJson.Default.MethodOptions) ?? throw new InvalidDataException();

    // Under a right checksum, a method or a setting that this version does not know comes from a later one.
    private static MethodOptions ReadKnownOptions(string path, BinaryReader reader)
    {
        using var json = JsonDocument.Parse(reader.ReadString());
        try
        {
            MethodOptions options = json.Deserialize(OptionsJson.Default.MethodOptions) ?? throw new InvalidDataException();
            MethodRegistry.Check(options);
            return options;
        }
        catch (Exception failure) when (failure is ArgumentException or JsonException)
        {
            string detail = failure is JsonException wrong
                ? $"The setting '{wrong.Path?.TrimStart('$', '.')}' is unknown."
                : failure.Message;
            throw new InputException(path, $"The model needs a newer version of Akin. {detail}", inner: failure);
        }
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

        if (format < 1 || file.Length < HeaderSize + sizeof(uint) || file.Length > Array.MaxLength)
        {
            throw Damaged(path);
        }

        byte[] bytes = new byte[file.Length];
        file.Position = 0;
        file.ReadExactly(bytes);
        int end = bytes.Length - sizeof(uint);
        return Crc32C.Of(bytes.AsSpan(0, end)) == BinaryPrimitives.ReadUInt32LittleEndian(bytes.AsSpan(end))
            ? new MemoryStream(bytes, HeaderSize, end - HeaderSize)
            : throw Damaged(path);
    }

    private static InputException Damaged(string path, Exception? failure = null) =>
        new(path, "The model is damaged or cut short. Copy or train it again.", inner: failure);

    // A setting from a later version would change the answers, so it must not be passed over.
    [JsonSourceGenerationOptions(
        PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase,
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
        UnmappedMemberHandling = JsonUnmappedMemberHandling.Disallow)]
    [JsonSerializable(typeof(MethodOptions))]
    private sealed partial class OptionsJson : JsonSerializerContext;
}
