using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using Akin.Imaging;

namespace Akin.Spotting.Gradient;

/// <summary>Cuts a line out of its page as a <see cref="TextLine"/>.</summary>
internal static class LineCutter
{
    // Blank columns at each end, so that the first and last words have a space beside them like any other.
    private const int Margin = TextLine.XHeight;

    // Contrast stretching, in shares of the line's contrast: fainter is paper and darker is full ink, which hides wear and
    // show-through.
    private const float PaperBelow = 0.2f;
    private const float InkAbove = 0.85f;

    // The strength, from 0 to 1, of the contrast normalisation for each letter, which evens out faint and heavy ones.
    private const float OwnContrast = 0.7f;

    public static TextLine Cut(UprightPage page, FoundLine line)
    {
        Box area = line.Ink.Select(piece => piece.Box).Aggregate((a, b) => a.Union(b));
        area = Box.FromEdges(area.X - 2, area.Y - 2, area.Right + 2, area.Bottom + 2);
        float scale = line.Baseline.Height / TextLine.XHeight;
        int factor = Math.Max(1, (int)(scale + 0.25f));
        area = area with { Width = area.Width + factor, Height = area.Height + factor };
        GreyImage ink = Resampling.Shrink(Isolate(page.Ink, line.Ink, area), factor);

        // The width is rounded to whole pairs of frames, since frames are quantised in pairs.
        const int Pair = 2 * FrameFeatures.Step;
        int width = (((int)(area.Width / scale) + Pair) / Pair * Pair) + (2 * Margin);
        float firstLevel = line.Baseline.Levels[0];
        var origin = new Vector2(area.X - (Margin * scale), firstLevel - (TextLine.BaselineRow * scale));
        float Rise(int step) => (line.Baseline.At(origin.X + (step * LinePlacement.Step * scale)) - firstLevel) / scale;
        float[] rises = [.. Enumerable.Range(0, LinePlacement.Steps(width)).Select(Rise)];
        GreyImage strip = Straighten(ink, (origin - new Vector2(area.X, area.Y)) / factor, scale / factor, rises, width);
        float[] slants = Slant.Remove(ref strip, rises.Length);
        Quantise(strip.Pixels);
        Matrix3x2 toScan = Matrix3x2.CreateScale(scale) * Matrix3x2.CreateTranslation(origin) * page.ToScan;
        return new TextLine(strip, new LinePlacement(toScan, rises, slants));
    }

    /// <summary>The darkness of the line's own ink and of the pixel around it, from 0 to 255.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static GreyImage Isolate(PageInk page, List<InkComponent> pieces, Box area)
    {
        var ink = new GreyImage(area.Width, area.Height);
        float lineContrast = pieces.Quantile(0.5f, piece => piece.Contrast, piece => piece.Shape.Area);
        foreach (InkComponent piece in pieces)
        {
            float contrast = float.Lerp(lineContrast, piece.Contrast, OwnContrast);
            float paper = page.Paper(piece.Box);
            int lightest = (int)(paper * (1 - (PaperBelow * contrast)));
            int gain = (int)(255 * 256 / Math.Max(1, paper * contrast * (InkAbove - PaperBelow)));
            foreach (Run run in piece.Shape.Runs)
            {
                (int from, int to) = (Math.Max(0, run.Start - 1), Math.Min(page.Image.Width, run.End + 1));
                for (int y = Math.Max(0, run.Y - 1); y <= Math.Min(page.Image.Height - 1, run.Y + 1); y++)
                {
                    ReadOnlySpan<byte> greys = page.Image.Row(y)[from..to];
                    Span<byte> darkness = ink.Row(y - area.Y).Slice(from - area.X, greys.Length);
                    for (int x = 0; x < greys.Length; x++)
                    {
                        darkness[x] = (byte)Math.Clamp(((lightest - greys[x]) * gain) >> 8, 0, 255);
                    }
                }
            }
        }

        return ink;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static GreyImage Straighten(GreyImage ink, Vector2 origin, float scale, float[] rises, int width)
    {
        var strip = new GreyImage(width, TextLine.Rows);
        float Top(int x) => origin.Y + ((LinePlacement.Along(rises, x + 0.5f) + 0.5f) * scale);
        float[] tops = [.. Enumerable.Range(0, width).Select(Top)];
        for (int y = 0; y < TextLine.Rows; y++)
        {
            Span<byte> row = strip.Row(y);
            for (int x = Margin; x < width - Margin; x++)
            {
                float darkness = Resampling.Sample(ink, origin.X + ((x + 0.5f) * scale), tops[x] + (y * scale));
                row[x] = float.ConvertToIntegerNative<byte>(darkness);
            }
        }

        return strip;
    }

    private static void Quantise(Span<byte> pixels)
    {
        TensorPrimitives.ShiftRightLogical<byte>(pixels, 6, pixels);
        TensorPrimitives.Multiply<byte>(pixels, TextLine.InkStep, pixels);
    }
}
