using System.Drawing;
using System.Numerics;
using System.Runtime.CompilerServices;
using Akin.Imaging;

namespace Akin.Synthetic;

/// <summary>Puts ink on a page, as unevenly as the wear asks. Lengths are in x-heights, at full wear.</summary>
internal sealed class PrintSimulator(PageGeometry geometry, SyntheticPageOptions options)
{
    // How far an outline moves: over whole patches of the page, from letter to letter, and along its own edge.
    private const float PatchSpread = 0.022f;
    private const float LetterSpread = 0.02f;
    private const float Raggedness = 0.036f;

    private const float Looseness = 0.035f;
    private const float CrackWidth = 0.045f;
    private const float CrackedShare = 0.12f;
    private const float CrowdedShare = 0.12f;
    private const float Crowding = 0.11f;
    private const float SpecksPerSquare = 0.04f;

    // The width of an outline's grey edge: on the front in pixels, and seen through the paper in x-heights.
    private const float EdgePixels = 1.4f;
    private const float ShowThroughBlur = 0.26f;

    private readonly Random _random = new(options.Seed);
    private readonly Grain _grain = new(new Random(options.Seed));
    private readonly float _wear = options.Wear;
    private readonly float _edge = EdgePixels / options.XHeight;

    /// <summary>For each pixel, from 0 for bare paper to 1 for full ink.</summary>
    public float[] Ink { get; } = new float[geometry.Pixels.Width * geometry.Pixels.Height];

    /// <summary>Prints a word, and gives the box around its ink without outer punctuation; null if it has no letters.</summary>
    public Box? Print(SetWord word)
    {
        Box? box = null;
        foreach (SetLetter letter in word.Letters)
        {
            Box? inked = Print(letter.Form, letter.At);
            box = letter.IsPunctuation ? box : Union(box, inked);
        }

        return box;
    }

    /// <summary>Prints a letter of the other side, mirrored and blurred.</summary>
    public void ShowThrough(SetLetter letter)
    {
        (Letterform form, var at) = (letter.Form, new Vector2(geometry.Size.X - letter.At.X, letter.At.Y + 1.1f));
        var mirror = new Vector2(-1, 1);
        float strength = options.ShowThrough * (1 + (0.3f * _grain.At(at / 7)));
        (Vector2 corner, Vector2 opposite) = (at + (form.TopLeft * mirror), at + (form.BottomRight * mirror));
        Stamp(corner, opposite, ShowThroughBlur, strength, p => form.Distance((p - at) * mirror));
    }

    public Box? Print(RectangleF picture)
    {
        var cut = new Woodcut(new Vector2(picture.Width, picture.Height), _grain);
        var topLeft = new Vector2(picture.Left, picture.Top);
        var bottomRight = new Vector2(picture.Right, picture.Bottom);
        return Stamp(topLeft - Vector2.One, bottomRight + Vector2.One, _edge, 1, p => cut.Distance(p - topLeft) + Ragged(p));
    }

    public void Spatter()
    {
        for (int speck = 0; speck < _wear * SpecksPerSquare * geometry.Size.X * geometry.Size.Y; speck++)
        {
            Vector2 at = geometry.Size * new Vector2(_random.NextSingle(), _random.NextSingle());
            float radius = 0.02f + (0.11f * MathF.Pow(_random.NextSingle(), 4));
            var reach = new Vector2(radius + Letterform.Reach);
            Stamp(at - reach, at + reach, _edge, 0.7f + (0.3f * Signed()), p => (p - at).Length() - radius + Ragged(p));
        }
    }

    private static Box? Union(Box? a, Box? b) => a is { } first && b is { } second ? first.Union(second) : a ?? b;

    private Box? Print(Letterform form, Vector2 place)
    {
        Vector2 at = place + (_wear * Looseness * new Vector2(0.5f * Signed(), Signed()));
        at.X -= _random.NextSingle() < _wear * CrowdedShare ? Crowding : 0;
        float spread = _wear * ((PatchSpread * _grain.At(at / 9)) + (LetterSpread * Signed()) + 0.006f);
        float strength = 1 - (_wear * 0.2f * _random.NextSingle());

        // A crack runs through the whole letter, roughly upright.
        bool isCracked = _random.NextSingle() < _wear * CrackedShare;
        Vector2 crack = at + new Vector2(form.Advance * (0.5f + (0.2f * Signed())), -0.5f);
        var across = Vector2.Normalize(new Vector2(1, 0.6f * Signed()));
        return Stamp(at + form.TopLeft, at + form.BottomRight, _edge, strength, point =>
        {
            float distance = form.Distance(point - at);
            if (distance > Letterform.Reach * 0.8f)
            {
                return float.PositiveInfinity;
            }

            distance -= spread;
            float intoCrack = CrackWidth - Math.Abs(Vector2.Dot(point - crack, across));
            return Ragged(point) + (isCracked ? Math.Max(distance, intoCrack) : distance);
        });
    }

    /// <summary>Inks a shape, given as the distance from its outline, and gives the box of the pixels inside it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Box? Stamp(Vector2 topLeft, Vector2 bottomRight, float edge, float strength, Func<Vector2, float> distance)
    {
        Box area = geometry.Covering(topLeft, bottomRight);
        Box? inked = null;
        for (int y = area.Y; y < area.Bottom; y++)
        {
            for (int x = area.X; x < area.Right; x++)
            {
                float cover = 0.5f - (distance(geometry.At(x, y)) / edge);
                if (cover > 0)
                {
                    ref float ink = ref Ink[(y * geometry.Pixels.Width) + x];
                    ink += (1 - ink) * strength * Math.Min(1, cover);
                    inked = cover >= 0.5f ? Union(inked, new Box(x, y, 1, 1)) : inked;
                }
            }
        }

        return inked;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private float Ragged(Vector2 point) => _wear * Raggedness * _grain.Rough(point * 5);

    private float Signed() => (2 * _random.NextSingle()) - 1;
}
