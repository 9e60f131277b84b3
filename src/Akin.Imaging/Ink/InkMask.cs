namespace Akin.Imaging;

/// <summary>Which pixels are ink, row by row from the top. A new mask has none.</summary>
internal sealed class InkMask(int width, int height)
{
    private readonly bool[] _pixels = new bool[checked(width * height)];

    public int Width => width;

    public int Height => height;

    public Span<bool> Pixels => _pixels;

    /// <summary>Whether a pixel is ink. None outside the mask is.</summary>
    public bool this[int x, int y] => (uint)x < (uint)width && (uint)y < (uint)height && _pixels[(y * width) + x];

    public Span<bool> Row(int y) => _pixels.AsSpan(y * width, width);

    public void Invert()
    {
        foreach (ref bool pixel in Pixels)
        {
            pixel = !pixel;
        }
    }
}
