using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Akin;

/// <summary>A counter in every bit lane. Vector k holds bit k of all of them.</summary>
internal readonly ref struct SlicedCounter<TLanes>(Span<TLanes> bits)
    where TLanes : unmanaged, ILanes<TLanes, ulong>
{
    private readonly Span<TLanes> _bits = bits;

    /// <summary>Adds a number from 0 to 2, given as "at least 1" and "2".</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(TLanes atLeastOne, TLanes two)
    {
        TLanes one = atLeastOne ^ two;
        TLanes carry = two | (_bits[0] & one);
        _bits[0] ^= one;
        foreach (ref TLanes bit in _bits[1..])
        {
            (bit, carry) = (bit ^ carry, bit & carry);
        }
    }

    /// <summary>Counts up in some lanes and down in others, but not below 0. Returns the lanes that could not go down.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TLanes Step(TLanes up, TLanes down)
    {
        TLanes positive = default;
        foreach (TLanes bit in _bits)
        {
            positive |= bit;
        }

        TLanes flips = up | (down & positive);
        foreach (ref TLanes bit in _bits)
        {
            (bit, flips) = (bit ^ flips, flips & (bit ^ down));
        }

        return TLanes.AndNot(down, positive);
    }

    /// <summary>Subtracts each lane's count from its total. There is room for a multiple of 8 totals.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void SubtractFrom(Span<long> totals, int lanes)
    {
        ReadOnlySpan<byte> bytes = MemoryMarshal.AsBytes(_bits);
        for (int first = 0; first < lanes; first += 8)
        {
            Span<long> eight = totals.Slice(first, 8);
            for (int low = 0; low < _bits.Length; low += 8)
            {
                ulong counts = 0;
                for (int bit = Math.Min(low + 8, _bits.Length) - 1; bit >= low; bit--)
                {
                    counts = (counts << 1) | Spread(bytes[(bit * Unsafe.SizeOf<TLanes>()) + (first / 8)]);
                }

                for (int lane = 0; lane < eight.Length; lane++, counts >>= 8)
                {
                    eight[lane] -= (long)(counts & byte.MaxValue) << low;
                }
            }
        }
    }

    /// <summary>Moves bit k of a byte to the bottom of byte k.</summary>
    private static ulong Spread(byte bits) =>
        BinaryPrimitives.ReverseEndianness(((bits * 0x8040201008040201UL) >> 7) & 0x0101010101010101UL);
}
