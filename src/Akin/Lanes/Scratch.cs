using System.Buffers;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Akin;

/// <summary>Pooled working memory, not cleared, that starts on a cache line so that no vector straddles two.</summary>
internal readonly ref struct Scratch<T> : IDisposable
    where T : unmanaged
{
    private const int CacheLine = 64;

    private readonly byte[] _rented;

    public unsafe Scratch(int length)
    {
        int bytes = checked(length * sizeof(T));
        _rented = ArrayPool<byte>.Shared.Rent(checked(bytes + CacheLine));

        // Should the collector move the array, only the alignment is lost.
        int offset = (int)(-(nint)Unsafe.AsPointer(ref _rented[0]) & (CacheLine - 1));
        Span = MemoryMarshal.Cast<byte, T>(_rented.AsSpan(offset, bytes));
    }

    public Span<T> Span { get; }

    public void Dispose() => ArrayPool<byte>.Shared.Return(_rented);
}
