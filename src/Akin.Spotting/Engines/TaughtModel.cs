using Akin.Spotting.Storage;

namespace Akin.Spotting;

/// <summary>The blob that an engine learned from lessons. It is decoded once, always to the same type.</summary>
internal sealed class TaughtModel(byte[] bytes)
{
    private object? _decoded;

    public byte[] Bytes => bytes;

    /// <summary>By which a page names the model that encoded it.</summary>
    public long Checksum { get; } = Blobs.Checksum(bytes);

    public T Decode<T>(Func<byte[], T> decode)
        where T : class => (T)LazyInitializer.EnsureInitialized(ref _decoded, () => decode(bytes));
}
