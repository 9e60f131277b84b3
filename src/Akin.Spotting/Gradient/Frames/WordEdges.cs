namespace Akin.Spotting.Gradient;

/// <summary>
/// Soft word boundaries: the width of the gaps before and after a frame, relative to the line's usual space. Some spaces are
/// narrower than some gaps within words, so a line is not segmented: a narrow gap only adds to a hit's cost.
/// </summary>
/// <param name="Packed">The gap before the frame in the low four bits, and the gap after it in the high four.</param>
internal readonly record struct WordEdges(byte Packed)
{
    /// <summary>
    /// The top of the scale of gaps ("room"): the line's usual space. A gap between letters is 1, and no gap is 0.
    /// </summary>
    public const int FullRoom = 15;

    // In columns: what punctuation adds to the gap beside it, and the range of a line's usual space.
    private const int MarkRoom = 3;
    private const int NarrowestSpace = 8;
    private const int WidestSpace = 15;

    // The quantile of a line's gaps between glyphs that estimates its usual space.
    private const float SpaceQuantile = 0.88f;

    // The gap from which a boundary has no penalty, and the penalty for a boundary inside a glyph.
    private const float SureRoom = 10;
    private const float InGlyph = 1.2f;

    public int Before => Packed & FullRoom;

    public int After => Packed >> 4;

    /// <summary>A hard threshold on the gap, for the callers that need a segmentation into words.</summary>
    public static bool IsSpace(int room) => room >= 7;

    /// <summary>The penalty for a word boundary at a gap of this width, from 0 to a little over 1.</summary>
    public static float Doubt(int room) => room == 0 ? InGlyph : Math.Max(0, (SureRoom - room) / (SureRoom - 1f));

    /// <summary>The wider gaps of two frames, for a pair that is quantised as one.</summary>
    public WordEdges Join(WordEdges next) => Pack(Math.Max(Before, next.Before), Math.Max(After, next.After));

    public static int FirstFrame(int column) => Math.Max(0, column - 1) / FrameFeatures.Step;

    /// <summary>The exclusive end frame of ink whose exclusive end is this column.</summary>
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
