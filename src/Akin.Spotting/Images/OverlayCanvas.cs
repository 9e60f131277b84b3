using System.Numerics;
using Akin.Imaging;

namespace Akin.Spotting;

/// <summary>A scan to draw on in colour, in its own coordinates.</summary>
internal sealed class OverlayCanvas
{
    // A larger scan is reduced, so that its picture opens quickly.
    private const double MostPixels = 16e6;

    private readonly GreyImage _scan;
    private readonly byte[] _rgb;
    private readonly float _scale;

    public OverlayCanvas(GreyImage scan)
    {
        _scan = Resampling.ShrinkTo(scan, MostPixels);
        _scale = 1f / (scan.Width / _scan.Width);
        _rgb = new byte[3 * _scan.Pixels.Length];
        for (int i = 0; i < _rgb.Length; i++)
        {
            _rgb[i] = _scan.Pixels[i / 3];
        }
    }

    public static ReadOnlySpan<byte> Blue => [0, 90, 255];

    public static ReadOnlySpan<byte> Orange => [255, 140, 0];

    public static ReadOnlySpan<byte> Red => [230, 0, 0];

    private static ReadOnlySpan<byte> Green => [0, 160, 60];

    public void WritePng(Stream stream) => Png.Write(stream, _rgb, _scan.Width, _scan.Height);

    public void DrawWord(Box box) => DrawPath(
        [new(box.X, box.Y), new(box.Right, box.Y), new(box.Right, box.Bottom), new(box.X, box.Bottom), new(box.X, box.Y)], Green);

    public void DrawPath(ReadOnlySpan<Vector2> points, ReadOnlySpan<byte> colour)
    {
        for (int point = 1; point < points.Length; point++)
        {
            Stroke(points[point - 1], points[point], colour);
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
