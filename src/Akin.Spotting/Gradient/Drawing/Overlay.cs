using Akin.Imaging;

namespace Akin.Spotting.Gradient;

/// <summary>A scan with what was found on it: baselines in blue, words in green, glyphs in orange, punctuation in red.</summary>
internal static class Overlay
{
    public static void Write(Stream stream, GreyImage scan, IEnumerable<TextLine> lines)
    {
        var canvas = new OverlayCanvas(scan);
        foreach (TextLine line in lines)
        {
            void Across(int from, int to, int row, ReadOnlySpan<byte> colour) =>
                canvas.DrawPath([.. Enumerable.Range(from, to + 1 - from).Select(x => line.Placement.Locate(x, row))], colour);

            Across(0, line.Ink.Width, TextLine.BaselineRow, OverlayCanvas.Blue);
            foreach (Glyph glyph in Glyph.FindAll(line.Ink))
            {
                ReadOnlySpan<byte> colour = glyph.IsPunctuation ? OverlayCanvas.Red : OverlayCanvas.Orange;
                Across(glyph.From, glyph.To - 1, TextLine.BaselineRow + 2, colour);
            }

            foreach (Word word in Word.FindAll(line.Ink))
            {
                canvas.DrawWord(line.Locate(word.From, word.To));
            }
        }

        canvas.WritePng(stream);
    }
}
