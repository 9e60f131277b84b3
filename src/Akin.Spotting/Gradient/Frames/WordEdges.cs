namespace Akin.Spotting.Gradient;

/// <summary>
/// How sure it is that a word may begin or end at a frame. Printers set some words closer than others' letters, so a
/// line is never cut into words: a narrow space only counts against a hit.
/// </summary>
/// <param name="Packed">The room before the frame in the low four bits, and the room after it in the high four.</param>
internal readonly record struct WordEdges(byte Packed)
{
    /// <summary>
    /// The room of a space as wide as is usual in its line. The gap between letters has 1, and within a glyph it is 0.
    /// </summary>
    public const int FullRoom = 15;

    // In columns: what punctuation adds to the gap beside it, and the range of a line's usual space.
    private const int MarkRoom = 3;
    private const int NarrowestSpace = 8;
    private const int WidestSpace = 15;

    // Of the gaps between the glyphs of a line, those from about this share on are spaces.
    private const float SpaceQuantile = 0.88f;

    // From this room on there is no doubt of an edge; within a glyph there is a little more than between two.
    private const float SureRoom = 10;
    private const float InGlyph = 1.2f;

    public int Before => Packed & FullRoom;

    public int After => Packed >> 4;

    /// <summary>Whether a space is likelier than not, for the few uses that need words cut out.</summary>
    public static bool IsSpace(int room) => room >= 7;

    /// <summary>How much so little room counts against a word's edge, from 0 to a little over 1.</summary>
    public static float Doubt(int room) => room == 0 ? InGlyph : Math.Max(0, (SureRoom - room) / (SureRoom - 1f));

    /// <summary>The edges of two frames taken as one.</summary>
    public WordEdges Join(WordEdges next) => Pack(Math.Max(Before, next.Before), Math.Max(After, next.After));

    public static int FirstFrame(int column) => Math.Max(0, column - 1) / FrameFeatures.Step;

    /// <summary>The frame after the last of ink that ends before this column.</summary>
    public static int EndFrame(int column) => (column / FrameFeatures.Step) + 1;

    public static WordEdges[] Of(List<Glyph> glyphs, int frames)
    {
        int[] after = [.. Enumerable.Range(0, glyphs.Count).Select(at => Gap(glyphs, at, +1))];
        int[] gaps = [.. after.SkipLast(1).Where((_, at) => !glyphs[at].IsPunctuation)];
        float letterGap = Math.Min(gaps.Quantile(0.4f, gap => gap), NarrowestSpace);
        float space = Math.Clamp(gaps.Quantile(SpaceQuantile, gap => gap), NarrowestSpace, WidestSpace);
        int Room(int gap) => Math.Clamp(
            (int)MathF.Round(FullRoom * (gap - letterGap) / Math.Max(space - letterGap, NarrowestSpace / 2f)), 1, FullRoom);

        var edges = new WordEdges[frames];
        for (int at = 0; at < glyphs.Count; at++)
        {
            ref WordEdges first = ref edges[Math.Min(frames - 1, FirstFrame(glyphs[at].From))];
            first = Pack(Math.Max(first.Before, Room(Gap(glyphs, at, -1))), first.After);
            ref WordEdges last = ref edges[Math.Min(frames, EndFrame(glyphs[at].To)) - 1];
            last = Pack(last.Before, Math.Max(last.After, Room(after[at])));
        }

        return edges;
    }

    private static WordEdges Pack(int before, int after) => new((byte)(before | (after << 4)));

    /// <summary>The blank columns on one side of a glyph, up to the next letter.</summary>
    private static int Gap(List<Glyph> glyphs, int at, int direction)
    {
        int gap = 0;
        for (int next = at + direction; next >= 0 && next < glyphs.Count; at = next, next += direction)
        {
            gap += Math.Max(0, glyphs[Math.Max(at, next)].From - glyphs[Math.Min(at, next)].To);
            if (!glyphs[next].IsPunctuation)
            {
                return gap;
            }

            gap += MarkRoom;
        }

        return gap + (2 * WidestSpace);
    }
}
