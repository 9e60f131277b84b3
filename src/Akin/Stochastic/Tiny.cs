using System.Runtime.CompilerServices;

namespace Akin;

/// <summary>A probability with an exponent of its own, so that it cannot underflow: fraction · 2^(-256 · depth).</summary>
/// <remarks>Neighbouring cells of a table nearly always have the same depth, so sums cost a fraction of a logarithm's.</remarks>
internal readonly struct Tiny(double fraction, int depth)
{
    /// <summary>Factors below this count as 0. Any other times a fraction is still a normal double.</summary>
    public const double LeastFactor = 1e-70;

    private const int Bits = 256;
    private const double Up = 1.157920892373162e77;
    private const double Down = 1 / Up;

    // Below any real depth, and safe to add to another.
    private const int Bottomless = int.MaxValue / 4;

    private readonly double _fraction = fraction;
    private readonly int _depth = depth;

    public static Tiny Zero => new(0, Bottomless);

    public static Tiny One => new(1, 0);

    /// <summary>The natural logarithm.</summary>
    public double Log => Math.Log(_fraction) - (Math.Log(2) * Bits * _depth);

    /// <summary>a · x + b · y + c · z, for factors that are 0 or between <see cref="LeastFactor"/> and 1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Tiny Sum(double a, Tiny x, double b, Tiny y, double c, Tiny z)
    {
        double sum = (a * x._fraction) + (b * y._fraction) + (c * z._fraction);
        return x._depth == z._depth && y._depth == z._depth && sum is >= Down and <= 1
            ? new Tiny(sum, z._depth)
            : Add(Add(Settle(a * x._fraction, x._depth), Settle(b * y._fraction, y._depth)), Settle(c * z._fraction, z._depth));
    }

    /// <summary>x · y / whole, or 0 where that is too small to count.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Share(Tiny x, Tiny y, Tiny whole)
    {
        int depth = x._depth + y._depth - whole._depth;
        double share = x._fraction * y._fraction / whole._fraction;
        return depth switch
        {
            0 => share,
            1 => share * Down,
            -1 => share * Up,
            > 1 => 0,
            _ => Math.ScaleB(share, -Bits * depth),
        };
    }

    // Fractions stay between 2^-256 and about 1, so a term two steps deeper is far below the last digit of a sum.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Tiny Add(Tiny x, Tiny y) => (y._depth - x._depth) switch
    {
        0 => Settle(x._fraction + y._fraction, x._depth),
        1 => new Tiny(x._fraction + (y._fraction * Down), x._depth),
        -1 => new Tiny(y._fraction + (x._fraction * Down), y._depth),
        > 1 => x,
        _ => y,
    };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Tiny Settle(double fraction, int depth) =>
        fraction > 1 ? new Tiny(fraction * Down, depth - 1)
        : fraction >= Down ? new Tiny(fraction, depth)
        : fraction > 0 ? new Tiny(fraction * Up, depth + 1)
        : Zero;
}
