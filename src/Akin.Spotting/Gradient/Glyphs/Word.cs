using Akin.Imaging;

namespace Akin.Spotting.Gradient;

/// <summary>The glyphs between two spaces, without the punctuation at either end.</summary>
internal sealed record Word(Glyph[] Glyphs)
{
    public int From => Glyphs[0].From;

    public int To => Glyphs.Max(glyph => glyph.To);

    public static List<Word> FindAll(GreyImage strip)
    {
        List<Glyph> glyphs = Glyph.FindAll(strip);
        return FindAll(glyphs, WordEdges.Of(glyphs, FrameFeatures.Count(strip)));
    }

    /// <summary>Run-length smoothing: glyphs are joined across every gap that is narrower than this line's spaces.</summary>
    public static List<Word> FindAll(List<Glyph> glyphs, WordEdges[] edges)
    {
        var words = new List<Word>();
        for (int at = 0, first = 0; at < glyphs.Count; at++)
        {
            if (glyphs[at].IsPunctuation)
            {
                first += first == at ? 1 : 0;
            }
            else if (WordEdges.IsSpace(edges[Math.Min(edges.Length, WordEdges.EndFrame(glyphs[at].To)) - 1].After))
            {
                words.Add(new Word([.. glyphs[first..(at + 1)]]));
                first = at + 1;
            }
        }

        return words;
    }
}
