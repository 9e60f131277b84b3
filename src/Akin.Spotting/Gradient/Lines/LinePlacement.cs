using System.Numerics;
using Akin.Imaging;

namespace Akin.Spotting.Gradient;

/// <summary>Maps the coordinates of a strip to those of the scan.</summary>
/// <param name="ToScan">From the strip's units, before the baseline is bent and the letters slanted.</param>
/// <param name="Rises">How far down the baseline lies at every <see cref="Step"/>th column.</param>
/// <param name="Slants">How far letters lean to the right there, for each unit of height.</param>
internal sealed record LinePlacement(Matrix3x2 ToScan, float[] Rises, float[] Slants)
{
    public const int Step = TextLine.XHeight;

    private const float MiddleRow = (TextLine.MeanlineRow + TextLine.BaselineRow) / 2f;

    /// <summary>The x-height on the scan, in pixels.</summary>
    public float TextHeight => TextLine.XHeight * ToScan.X.Length();

    /// <summary>How many rises and slants a strip of this width has.</summary>
    public static int Steps(int width) => (width / Step) + 2;

    public Vector2 Locate(float column, float row) =>
        Vector2.Transform(new Vector2(column + (Along(Slants, column) * (MiddleRow - row)), row + Along(Rises, column)), ToScan);

    public Box Locate(int left, int top, int right, int bottom)
    {
        Vector2[] corners = [Locate(left, top), Locate(right, top), Locate(left, bottom), Locate(right, bottom)];
        var least = Vector2.Round(corners.Aggregate(Vector2.Min));
        var most = Vector2.Round(corners.Aggregate(Vector2.Max));
        return Box.FromEdges((int)least.X, (int)least.Y, (int)most.X, (int)most.Y);
    }

    /// <summary>The column and row of the strip at a point of the scan, leaving slant aside.</summary>
    public Vector2 Find(Vector2 point)
    {
        Matrix3x2.Invert(ToScan, out Matrix3x2 fromScan);
        var straight = Vector2.Transform(point, fromScan);
        return straight with { Y = straight.Y - Along(Rises, straight.X) };
    }

    public static float Along(float[] samples, float column)
    {
        float place = float.ClampNative(column / Step, 0, samples.Length - 1);
        return float.Lerp(samples[(int)place], samples[Math.Min((int)place + 1, samples.Length - 1)], place - (int)place);
    }
}
