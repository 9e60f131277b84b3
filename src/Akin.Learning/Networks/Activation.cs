using System.Runtime.CompilerServices;

namespace Akin.Learning;

internal enum Nonlinearity
{
    None,
    Relu,

    /// <summary>x · clamp(x / 6 + 1 / 2, 0, 1).</summary>
    HardSwish,
}

/// <summary>What a layer does to each sum before it stores it: a nonlinearity, and then a scale and a shift.</summary>
internal readonly record struct Activation(Nonlinearity Function, float Scale = 1, float Shift = 0)
{
    public static Activation None => new(Nonlinearity.None);

    public static Activation Relu => new(Nonlinearity.Relu);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TLanes Apply<TLanes>(TLanes x)
        where TLanes : unmanaged, ILanes<TLanes, float>
    {
        if (Function == Nonlinearity.Relu)
        {
            x = TLanes.Max(x, default);
        }
        else if (Function == Nonlinearity.HardSwish)
        {
            TLanes gate = TLanes.MultiplyAdd(x, TLanes.Broadcast(1f / 6), TLanes.Broadcast(0.5f));
            x *= TLanes.Min(TLanes.Max(gate, default), TLanes.Broadcast(1));
        }

        return TLanes.MultiplyAdd(x, TLanes.Broadcast(Scale), TLanes.Broadcast(Shift));
    }
}
