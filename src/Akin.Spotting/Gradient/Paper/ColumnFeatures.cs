using Akin.Imaging;

namespace Akin.Spotting.Gradient;

/// <summary>
/// The paper's six features of a column: the grey projection, the upper and the lower profile,
/// the ink count, the number of transitions, and whether the middle row changes. Heights are measured in the strip.
/// </summary>
internal static class ColumnFeatures
{
    private const int Count = 6;
    private const int MiddleRow = (TextLine.MeanlineRow + TextLine.BaselineRow) / 2;

    // The paper gives no weights. These lower the features that are sensitive to wear.
    private const float ProfileWeight = 0.5f;
    private const float StrokeWeight = 1f / 6;
    private const float ChangeWeight = 0.1f;

    /// <summary>A character's columns, of its own ink alone.</summary>
    public static VectorSequence Of(GreyImage strip, Glyph glyph)
    {
        var own = new GreyImage(glyph.Box.Width, TextLine.Rows);
        foreach (Component piece in glyph.Pieces)
        {
            foreach (Run run in piece.Runs)
            {
                strip.Row(run.Y)[run.Start..run.End].CopyTo(own.Row(run.Y)[(run.Start - glyph.Box.X)..]);
            }
        }

        return Of(own, 0, own.Width);
    }

    public static VectorSequence Of(GreyImage strip, int from, int to)
    {
        float[] values = new float[(to - from) * Count];
        for (int x = from; x < to; x++)
        {
            (int grey, int ink, int top, int bottom, int strokes) = (0, 0, TextLine.Rows, 0, 0);
            for (int y = 0; y < TextLine.Rows; y++)
            {
                grey += strip[x, y];
                if (TextLine.IsInk(strip[x, y]))
                {
                    strokes += ink == 0 || bottom < y ? 1 : 0;
                    (ink, top, bottom) = (ink + 1, Math.Min(top, y), y + 1);
                }
            }

            bool changes = TextLine.IsInk(strip[x, MiddleRow]) != (x > from && TextLine.IsInk(strip[x - 1, MiddleRow]));
            Span<float> column = values.AsSpan((x - from) * Count, Count);
            column[0] = (float)grey / TextLine.FullInk / TextLine.BaselineRow;
            column[1] = ink == 0 ? 0 : (float)(TextLine.BaselineRow - top) / TextLine.BaselineRow * ProfileWeight;
            column[2] = ink == 0
                ? 0
                : (float)(bottom - TextLine.MeanlineRow) / (TextLine.Rows - TextLine.MeanlineRow) * ProfileWeight;
            column[3] = (float)ink / TextLine.BaselineRow;
            column[4] = strokes * StrokeWeight;
            column[5] = changes ? ChangeWeight : 0;
        }

        return new VectorSequence(values, Count);
    }
}
