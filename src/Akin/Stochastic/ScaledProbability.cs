using System.Runtime.CompilerServices;

namespace Akin;

/// <summary>A probability with an exponent of its own, so that it cannot underflow: fraction · 2^(-256 · scale).</summary>
/// <remarks>Neighbouring cells of a table nearly always have the same scale, so sums cost a fraction of a logarithm's.</remarks>
internal readonly struct ScaledProbability(double fraction, int scale)
{
    /// <summary>Factors below this count as 0. Any other times a fraction is still a normal double.</summary>
    public const double LeastFactor = 1e-70;

    private const int Bits = 256;
    private const double Up = 1.157920892373162e77;
    private const double Down = 1 / Up;

    // Larger than any real scale, and safe to add to another.
    private const int ScaleOfZero = int.MaxValue / 4;

    private readonly double _fraction = fraction;
    private readonly int _scale = scale;

    public static ScaledProbability Zero => new(0, ScaleOfZero);

    public static ScaledProbability One => new(1, 0);

    /// <summary>The natural logarithm.</summary>
    public double Log => Math.Log(_fraction) - (Math.Log(2) * Bits * _scale);

    /// <summary>a · x + b · y + c · z, for factors that are 0 or between <see cref="LeastFactor"/> and 1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ScaledProbability Sum(
        double a, ScaledProbability x, double b, ScaledProbability y, double c, ScaledProbability z)
    {
        double sum = (a * x._fraction) + (b * y._fraction) + (c * z._fraction);
        return x._scale == z._scale && y._scale == z._scale && sum is >= Down and <= 1
            ? new ScaledProbability(sum, z._scale)
            : Add(
                Add(Normalised(a * x._fraction, x._scale), Normalised(b * y._fraction, y._scale)),
                Normalised(c * z._fraction, z._scale));
    }

    /// <summary>x · y / whole, or 0 where that is too small to count.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Ratio(ScaledProbability x, ScaledProbability y, ScaledProbability whole)
    {
        int scale = x._scale + y._scale - whole._scale;
        double ratio = x._fraction * y._fraction / whole._fraction;
        return scale switch
        {
            0 => ratio,
            1 => ratio * Down,
            -1 => ratio * Up,
            > 1 => 0,
            _ => Math.ScaleB(ratio, -Bits * scale),
        };
    }

    // Fractions stay between 2^-256 and about 1, so a term whose scale is larger by 2 is far below the last digit of a sum.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ScaledProbability Add(ScaledProbability x, ScaledProbability y) => (y._scale - x._scale) switch
    {
        0 => Normalised(x._fraction + y._fraction, x._scale),
        1 => new ScaledProbability(x._fraction + (y._fraction * Down), x._scale),
        -1 => new ScaledProbability(y._fraction + (x._fraction * Down), y._scale),
        > 1 => x,
        _ => y,
    };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ScaledProbability Normalised(double fraction, int scale) =>
        fraction > 1 ? new ScaledProbability(fraction * Down, scale - 1)
        : fraction >= Down ? new ScaledProbability(fraction, scale)
        : fraction > 0 ? new ScaledProbability(fraction * Up, scale + 1)
        : Zero;
}
