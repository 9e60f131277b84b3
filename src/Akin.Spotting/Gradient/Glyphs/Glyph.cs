using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Akin.Imaging;

namespace Akin.Spotting.Gradient;

/// <summary>
/// A segment of a strip that is taken for one character. It may be part of a broken letter, or letters that touch.
/// </summary>
internal sealed class Glyph
{
    // For the two merging passes: the horizontal overlap, as a share of the narrower width, at which a component joins a
    // glyph.
    private const float Stacked = 0.55f;

    private const int SmallestPiece = 3;

    private readonly List<Component> _pieces;

    private Glyph(Component body)
    {
        _pieces = [body];
        Box = body.Box;
        (From, To) = Extent(body);
    }

    /// <summary>Around all its ink.</summary>
    public Box Box { get; private set; }

    /// <summary>Its first column at the height of small letters. Ink above and below often hangs over a space.</summary>
    public int From { get; private set; }

    /// <summary>The column after its last at the height of small letters.</summary>
    public int To { get; private set; }

    public bool IsPunctuation { get; private set; }

    public IReadOnlyList<Component> Pieces => _pieces;

    /// <summary>
    /// The paper's three passes over the connected components: those on top of each other join, then those that overlap,
    /// and punctuation is told by its size, place and shape. From left to right.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static List<Glyph> FindAll(GreyImage strip)
    {
        var mask = new InkMask(strip.Width, strip.Height);
        Span<byte> ink = MemoryMarshal.AsBytes(mask.Pixels);
        TensorPrimitives.Min<byte>(strip.Pixels, 1, ink);

        // Letter bodies are handled first, since a dot or an accent can only join an existing glyph.
        var glyphs = new List<Glyph>();
        IEnumerable<Component> pieces = Component.FindAll(mask).Where(piece => piece.Area >= SmallestPiece);
        foreach (Component piece in pieces.OrderByDescending(piece => piece.Area))
        {
            var glyph = new Glyph(piece);
            (Glyph? host, int most) = (null, (int)(Stacked * (glyph.To - glyph.From)));
            foreach (Glyph other in glyphs)
            {
                int overlap = Math.Min(glyph.To, other.To) - Math.Max(glyph.From, other.From);
                (host, most) = overlap > most ? (other, overlap) : (host, most);
            }

            if (host is not null)
            {
                host.Absorb(glyph);
            }
            else if (ReachesBand(piece))
            {
                glyphs.Add(glyph);
            }
        }

        glyphs = [.. glyphs.OrderBy(glyph => glyph.From + glyph.To)];
        for (int at = 0; at < glyphs.Count; at++)
        {
            int before = at > 0 ? glyphs[at].From - glyphs[at - 1].To : strip.Width;
            int after = at + 1 < glyphs.Count ? glyphs[at + 1].From - glyphs[at].To : strip.Width;
            glyphs[at].IsPunctuation = Punctuation.Is(glyphs[at], before, after);
        }

        return glyphs;
    }

    private static bool IsInBand(int row) => row is > TextLine.MeanlineRow and < TextLine.BaselineRow;

    private static bool ReachesBand(Component piece) =>
        piece.Box.Y < TextLine.BaselineRow - 1 && piece.Box.Bottom > TextLine.MeanlineRow + 2;

    private static (int From, int To) Extent(Component piece)
    {
        (int from, int to) = (int.MaxValue, 0);
        foreach (Run run in piece.Runs)
        {
            (from, to) = IsInBand(run.Y) ? (Math.Min(from, run.Start), Math.Max(to, run.End)) : (from, to);
        }

        return from < to ? (from, to) : (piece.Box.X, piece.Box.Right);
    }

    private void Absorb(Glyph other)
    {
        _pieces.AddRange(other._pieces);
        Box = Box.Union(other.Box);
        if (ReachesBand(other._pieces[0]))
        {
            (From, To) = (Math.Min(From, other.From), Math.Max(To, other.To));
        }
    }
}
