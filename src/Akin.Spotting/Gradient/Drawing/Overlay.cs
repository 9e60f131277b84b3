using System.Numerics;
using Akin.Imaging;

namespace Akin.Spotting.Gradient;

/// <summary>A scan with what was found on it: baselines in blue, words in green, glyphs in orange, punctuation in red.</summary>
internal sealed class Overlay
{
    // A larger scan is reduced, so that its picture opens quickly.
    private const double MostPixels = 16e6;

    private readonly GreyImage _scan;
    private readonly byte[] _rgb;
    private readonly float _scale;

    private Overlay(GreyImage scan)
    {
        _scan = Resampling.ShrinkTo(scan, MostPixels);
        _scale = 1f / (scan.Width / _scan.Width);
        _rgb = new byte[3 * _scan.Pixels.Length];
        for (int i = 0; i < _rgb.Length; i++)
        {
            _rgb[i] = _scan.Pixels[i / 3];
        }
    }

    public static void Write(Stream stream, GreyImage scan, IEnumerable<TextLine> lines)
    {
        var overlay = new Overlay(scan);
        foreach (TextLine line in lines)
        {
            overlay.Draw(line);
        }

        Png.Write(stream, overlay._rgb, overlay._scan.Width, overlay._scan.Height);
    }

    private void Draw(TextLine line)
    {
        void Across(int from, int to, int row, ReadOnlySpan<byte> colour)
        {
            for (int column = from; column < to; column++)
            {
                Stroke(line.Placement.Locate(column, row), line.Placement.Locate(column + 1, row), colour);
            }
        }

        Across(0, line.Ink.Width, TextLine.BaselineRow, [0, 90, 255]);
        foreach (Glyph glyph in Glyph.FindAll(line.Ink))
        {
            Across(glyph.From, glyph.To - 1, TextLine.BaselineRow + 2, glyph.IsPunctuation ? [230, 0, 0] : [255, 140, 0]);
        }

        foreach (Word word in Word.FindAll(line.Ink))
        {
            Box box = line.Locate(word.From, word.To);
            Vector2[] corners = [new(box.X, box.Y), new(box.Right, box.Y), new(box.Right, box.Bottom), new(box.X, box.Bottom)];
            for (int side = 0; side < corners.Length; side++)
            {
                Stroke(corners[side], corners[(side + 1) % corners.Length], [0, 160, 60]);
            }
        }
    }

    private void Stroke(Vector2 from, Vector2 to, ReadOnlySpan<byte> colour)
    {
        int steps = (int)(Vector2.Distance(from, to) * _scale) + 1;
        for (int step = 0; step <= steps; step++)
        {
            Vector2 point = Vector2.Lerp(from, to, (float)step / steps) * _scale;
            for (int corner = 0; corner < 4; corner++)
            {
                (int x, int y) = ((int)point.X + (corner % 2), (int)point.Y + (corner / 2));
                if ((uint)x < _scan.Width && (uint)y < _scan.Height)
                {
                    colour.CopyTo(_rgb.AsSpan(3 * ((y * _scan.Width) + x)));
                }
            }
        }
    }
}
