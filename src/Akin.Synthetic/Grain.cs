using System.Numerics;
using System.Runtime.CompilerServices;

namespace Akin.Synthetic;

/// <summary>Smooth noise from -1 to 1 over the plane, with bumps about 1 across.</summary>
internal sealed class Grain(Random random)
{
    // The pattern repeats after this many bumps. A power of two.
    private const int Period = 128;

    private readonly float[] _heights = [.. Enumerable.Range(0, Period * Period).Select(_ => (2 * random.NextSingle()) - 1)];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public float At(Vector2 point)
    {
        (float left, float top) = (MathF.Floor(point.X), MathF.Floor(point.Y));
        (int x, int y) = (float.ConvertToIntegerNative<int>(left), float.ConvertToIntegerNative<int>(top));
        Vector2 t = point - new Vector2(left, top);
        t *= t * (new Vector2(3) - (2 * t));
        float above = float.Lerp(Height(x, y), Height(x + 1, y), t.X);
        return float.Lerp(above, float.Lerp(Height(x, y + 1), Height(x + 1, y + 1), t.X), t.Y);
    }

    /// <summary>The same with finer bumps laid over it at an angle, which hides the grid.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public float Rough(Vector2 point) =>
        (0.7f * At(point)) + (0.3f * At(new Vector2((2.3f * point.X) + point.Y, (2.3f * point.Y) - point.X)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private float Height(int x, int y) => _heights[((y & (Period - 1)) * Period) + (x & (Period - 1))];
}
