using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Akin;

/// <summary>The bits in a vector.</summary>
internal enum LaneWidth
{
    Bits128 = 128,
    Bits256 = 256,
    Bits512 = 512,
}

/// <summary>Work that is generic over the vector type. See <see cref="Lanes.Run"/>.</summary>
internal interface ILaneWork<T, out TResult>
    where T : unmanaged
{
    TResult Run<TLanes>()
        where TLanes : unmanaged, ILanes<TLanes, T>;
}

internal static class Lanes
{
    /// <summary>The widest vectors that this processor runs well. Every other width works too, more slowly.</summary>
    public static LaneWidth Widest =>
        Vector512.IsHardwareAccelerated ? LaneWidth.Bits512
        : Vector256.IsHardwareAccelerated ? LaneWidth.Bits256
        : LaneWidth.Bits128;

    /// <summary>How many values a vector holds.</summary>
    public static int Count<T>(LaneWidth width)
        where T : unmanaged => (int)width / 8 / Unsafe.SizeOf<T>();

    public static ref T At<TLanes, T>(ref TLanes vector, int lane)
        where TLanes : unmanaged
        where T : unmanaged => ref MemoryMarshal.Cast<TLanes, T>(new Span<TLanes>(ref vector))[lane];

    /// <summary>Turns a width into a type argument.</summary>
    public static TResult Run<T, TResult>(LaneWidth width, ILaneWork<T, TResult> work)
        where T : unmanaged => width switch
        {
            LaneWidth.Bits512 => work.Run<Lanes512<T>>(),
            LaneWidth.Bits256 => work.Run<Lanes256<T>>(),
            _ => work.Run<Lanes128<T>>(),
        };
}
