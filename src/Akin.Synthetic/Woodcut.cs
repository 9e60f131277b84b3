using System.Numerics;
using System.Runtime.CompilerServices;

namespace Akin.Synthetic;

/// <summary>A framed landscape of hills, a bridge and a river, shaded with engraved lines. Lengths are in x-heights.</summary>
internal sealed class Woodcut(Vector2 size, Grain grain)
{
    private const float HatchPitch = 0.36f;
    private const float Contour = 0.06f;
    private const float ArchPitch = 5.6f;
    private const float ArchRadius = 2.1f;

    /// <summary>About the distance from the nearest ink, negative inside it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public float Distance(Vector2 point)
    {
        var toEdges = Vector2.Min(point, size - point);
        float depth = Math.Min(toEdges.X, toEdges.Y);
        float frame = Math.Min(Math.Abs(depth - 0.12f) - 0.12f, Math.Abs(depth - 0.55f) - 0.04f);
        return depth < 0.55f ? frame : Math.Min(frame, Scene(point));
    }

    /// <summary>Parallel lines that cover this share of the paper.</summary>
    private static float Hatch(float across, float share) =>
        (Math.Abs((across / HatchPitch) - MathF.Round(across / HatchPitch)) - (share / 2)) * HatchPitch;

    private static float Outlined(float fromEdge, float filling) => Math.Min(Math.Abs(fromEdge) - Contour, filling);

    /// <summary>From front to back, the first thing that covers the point.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private float Scene(Vector2 point)
    {
        (float x, float y) = (point.X, point.Y);
        float water = 0.8f * size.Y;
        if (y > water)
        {
            float ripple = 0.12f * grain.At(point * 0.8f);
            return Outlined(y - water, Hatch(y + ripple, 0.22f + (0.5f * grain.At(new Vector2(x / 3, y * 2)))));
        }

        float fromMiddle = x - (size.X / 2);
        float road = water - 4 + (4.4f * fromMiddle * fromMiddle / (size.X * size.X));
        float arch = new Vector2(fromMiddle - (ArchPitch * MathF.Round(fromMiddle / ArchPitch)), y - water).Length() - ArchRadius;
        if (y > road)
        {
            float stagger = MathF.Floor((y - road) / 2 / HatchPitch) * HatchPitch / 2;
            float joints = Math.Min(Hatch((y - road) / 2, 0.05f) * 2, Hatch((x / 4) + stagger, 0.025f) * 4);
            float masonry = Outlined(arch - 0.45f, arch < 0.45f ? arch - Contour : joints);
            return Outlined(y - road, arch < 0 ? Hatch(x + y, 0.75f) : masonry);
        }

        for (int range = 0; range < 3; range++)
        {
            float ridge = size.Y * (0.5f - (0.1f * range) + (0.13f * grain.Rough(new Vector2(x / 9, 11 * range))));
            if (y > ridge)
            {
                float shade = 0.55f - (0.1f * range) - (0.12f * (y - ridge));
                return Outlined(y - ridge, Hatch(y - (0.7f * ridge) + (x * 0.3f * (1 - range)), shade));
            }
        }

        float sun = (point - (size * new Vector2(0.74f, 0.19f))).Length() - 1.7f;
        float cloud = 0.12f + (0.45f * grain.Rough(new Vector2(x / 8, y / 1.5f)));
        return Outlined(sun, sun < 0 ? 1 : Hatch(y, Math.Min(0.08f * sun, cloud)));
    }
}
