using System.Runtime.InteropServices;

namespace Akin.Jobs;

/// <summary>Serialises a value for a process of the same version of Akin.</summary>
internal sealed record Codec<T>(Action<BinaryWriter, T> Write, Func<BinaryReader, T> Read)
{
    public Codec<T[]> Many => new(
        (writer, values) =>
        {
            writer.Write(values.Length);
            Array.ForEach(values, value => Write(writer, value));
        },
        reader => [.. Enumerable.Range(0, reader.ReadInt32()).Select(_ => Read(reader))]);

    /// <summary>The codec of another type that can be turned into this one and back.</summary>
    public Codec<TOther> As<TOther>(Func<TOther, T> from, Func<T, TOther> back) =>
        new((writer, value) => Write(writer, from(value)), reader => back(Read(reader)));
}

internal static class Codec
{
    public static Codec<string> Text { get; } = new((writer, text) => writer.Write(text), reader => reader.ReadString());

    /// <summary>For numbers, and structs of them.</summary>
    public static Codec<T> Value<T>()
        where T : unmanaged => Values<T>().As<T>(value => [value], values => values[0]);

    public static Codec<T[]> Values<T>()
        where T : unmanaged => new(
        (writer, values) =>
        {
            writer.Write(values.Length);
            writer.Write(MemoryMarshal.AsBytes(values.AsSpan()));
        },
        reader =>
        {
            var values = new T[reader.ReadInt32()];
            reader.ReadExactly(MemoryMarshal.AsBytes(values.AsSpan()));
            return values;
        });
}
