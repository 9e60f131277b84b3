using System.Numerics;
using System.Runtime.CompilerServices;
using Disc = Akin.Synthetic.PenStroke.Disc;

namespace Akin.Synthetic;

/// <summary>A letter as the distance from its outline, so that it prints at any size and angle, with more ink or less.</summary>
/// <remarks>Lengths are in x-heights, from the left end of the letter's baseline, with y downwards as on a page.</remarks>
internal sealed class Letterform
{
    /// <summary>The distance from the outline up to which the field is exact. Ink spreads no farther.</summary>
    public const float Reach = 0.16f;

    // Three samples across a hairline.
    private const float SamplesPerUnit = 40;

    // Strokes that come this near flow together, which brackets the serifs.
    private const float Fillet = 0.05f;

    private const float SideBearing = 0.065f;
    private const float ItalicSlant = 0.22f;
    private const float ItalicWidth = 0.86f;

    private readonly int _width;
    private readonly int _height;
    private readonly float[] _field;

    public Letterform(char letter, bool italic)
    {
        Disc[][] strokes = [.. PenStroke.Parse(StrokeFont.Strokes(letter, italic))];
        (float scale, float slant) = italic ? (ItalicWidth / 100, ItalicSlant / 100) : (1f / 100, 0);

        // What a small letter has above or below the line may overhang its neighbours, as the hook of an f does.
        Disc[] body = [.. strokes.SelectMany(s => s).Where(disc => !char.IsLower(letter) || disc.Centre.Y is >= 0 and <= 100)];
        float left = (body.Min(disc => disc.Centre.X - disc.Radius) * scale) - SideBearing;
        Advance = (body.Max(disc => disc.Centre.X + disc.Radius) * scale) + SideBearing - left;

        Disc Placed(Disc disc) => new(
            new Vector2((disc.Centre.X * scale) - left + (slant * (disc.Centre.Y - 50)), -disc.Centre.Y / 100),
            disc.Radius * scale);
        strokes = Array.ConvertAll(strokes, stroke => Array.ConvertAll(stroke, Placed));
        (TopLeft, BottomRight) = Bounds([.. strokes.SelectMany(stroke => stroke)]);
        (_width, _height) = Sample(BottomRight + new Vector2(2 / SamplesPerUnit));
        _field = new float[_width * _height];
        Array.Fill(_field, Reach);
        Array.ForEach(strokes, Draw);
    }

    /// <summary>How far the next letter begins from this one.</summary>
    public float Advance { get; }

    public Vector2 TopLeft { get; }

    public Vector2 BottomRight { get; }

    /// <summary>The distance from the outline, negative inside it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public float Distance(Vector2 point)
    {
        Vector2 at = (point - TopLeft) * SamplesPerUnit;
        if (at.X < 0 || at.Y < 0 || at.X >= _width - 1 || at.Y >= _height - 1)
        {
            return Reach;
        }

        int cell = ((int)at.Y * _width) + (int)at.X;
        at -= Vector2.Truncate(at);
        float above = float.Lerp(_field[cell], _field[cell + 1], at.X);
        return float.Lerp(above, float.Lerp(_field[cell + _width], _field[cell + _width + 1], at.X), at.Y);
    }

    private static (Vector2 TopLeft, Vector2 BottomRight) Bounds(ReadOnlySpan<Disc> discs)
    {
        (Vector2 least, Vector2 most) = (Vector2.PositiveInfinity, Vector2.NegativeInfinity);
        foreach (Disc disc in discs)
        {
            var margin = new Vector2(disc.Radius + Reach);
            (least, most) = (Vector2.Min(least, disc.Centre - margin), Vector2.Max(most, disc.Centre + margin));
        }

        return (least, most);
    }

    private (int X, int Y) Sample(Vector2 point) =>
        ((int)((point.X - TopLeft.X) * SamplesPerUnit), (int)((point.Y - TopLeft.Y) * SamplesPerUnit));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Draw(Disc[] stroke)
    {
        float[] own = new float[_field.Length];
        Array.Fill(own, Reach + Fillet);
        foreach ((Disc from, Disc to) in stroke.Zip(stroke.Skip(1)))
        {
            (Vector2 least, Vector2 most) = Bounds([from, to]);
            ((int left, int top), (int right, int bottom)) = (Sample(least), Sample(most));
            Vector2 along = to.Centre - from.Centre, perLength = along / Math.Max(1e-9f, along.LengthSquared());
            for (int y = top; y <= bottom; y++)
            {
                for (int x = left; x <= right; x++)
                {
                    Vector2 offset = TopLeft + (new Vector2(x, y) / SamplesPerUnit) - from.Centre;
                    float t = Math.Clamp(Vector2.Dot(offset, perLength), 0, 1);
                    ref float distance = ref own[(y * _width) + x];
                    distance = float.MinNative(distance, (offset - (t * along)).Length() - float.Lerp(from.Radius, to.Radius, t));
                }
            }
        }

        for (int cell = 0; cell < own.Length; cell++)
        {
            float overlap = float.MaxNative(0, Fillet - Math.Abs(own[cell] - _field[cell]));
            _field[cell] = float.MinNative(own[cell], _field[cell]) - (overlap * overlap / (4 * Fillet));
        }
    }
}
