using System.Runtime.CompilerServices;

namespace Akin;

/// <summary>
/// One cell of the score table as a logic circuit, a bit for each reference. With unit gaps a score exceeds its upper
/// and its left neighbour by 0, 1 or 2, so each difference is two bits: "at least 1" and "2".
/// </summary>
/// <remarks>With z the greatest of gain, down and across, the new down is z - across and the new across is z - down.</remarks>
internal interface ISlicedCell<TLanes>
    where TLanes : unmanaged, ILanes<TLanes, ulong>
{
    /// <summary>The vectors that describe one column's gain.</summary>
    static abstract int GainBits { get; }

    /// <summary>The first bit of a downward difference of 0.</summary>
    static abstract TLanes FlatDown { get; }

    static abstract void Step(ref TLanes gain, ref TLanes down1, ref TLanes down2, ref TLanes across1, ref TLanes across2);
}

/// <summary>Unit costs, in 8 operations: the gain is at least 1, so its one bit says whether the symbols match.</summary>
/// <remarks>The first downward bit is kept inverted, which spares every negation.</remarks>
internal readonly struct UnitCell<TLanes> : ISlicedCell<TLanes>
    where TLanes : unmanaged, ILanes<TLanes, ulong>
{
    public static int GainBits => 1;

    public static TLanes FlatDown => ~default(TLanes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Step(ref TLanes gain, ref TLanes down1, ref TLanes down2, ref TLanes across1, ref TLanes across2)
    {
        TLanes two = across2 | gain | down2;
        TLanes newDown1 = TLanes.AndNot(across1, two ^ across2);
        TLanes newDown2 = TLanes.AndNot(two, across1);
        across1 = down1 | (two ^ down2);
        across2 = two & down1;
        down1 = newDown1;
        down2 = newDown2;
    }
}

/// <summary>Any whole substitution costs, such as the angle costs, in 12 operations.</summary>
internal readonly struct TableCell<TLanes> : ISlicedCell<TLanes>
    where TLanes : unmanaged, ILanes<TLanes, ulong>
{
    public static int GainBits => 2;

    public static TLanes FlatDown => default;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Step(ref TLanes gain, ref TLanes down1, ref TLanes down2, ref TLanes across1, ref TLanes across2)
    {
        TLanes one = across1 | gain | down1;
        TLanes two = across2 | Unsafe.Add(ref gain, 1) | down2;
        TLanes newDown1 = (one ^ across1) | (two ^ across2);
        TLanes newDown2 = TLanes.AndNot(two, across1);
        across1 = (one ^ down1) | (two ^ down2);
        across2 = TLanes.AndNot(two, down1);
        down1 = newDown1;
        down2 = newDown2;
    }
}
