using System.Runtime.CompilerServices;

namespace Akin;

/// <summary>The checks of arguments that all distances share.</summary>
internal static class Require
{
    public static void Cutoff(double cutoff)
    {
        if (!(cutoff >= 0))
        {
            throw new ArgumentOutOfRangeException(nameof(cutoff), cutoff, "A cutoff is a number, 0 or more.");
        }
    }

    /// <summary>Unlike <see cref="ArgumentNullException.ThrowIfNull(object?, string?)"/>, it boxes no struct.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T NotNull<T>(T value, [CallerArgumentExpression(nameof(value))] string? name = null) =>
        value is null ? throw new ArgumentNullException(name) : value;
}
