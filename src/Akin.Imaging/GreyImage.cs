namespace Akin.Imaging;

/// <summary>One byte a pixel, row by row from the top: 0 is black and 255 white.</summary>
internal sealed class GreyImage
{
    private readonly byte[] _pixels;

    /// <summary>A black image.</summary>
    public GreyImage(int width, int height)
        : this(width, height, new byte[checked(width * height)])
    {
    }

    /// <summary>An image over these pixels, which are not copied.</summary>
    public GreyImage(int width, int height, byte[] pixels)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(width);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(height);
        ArgumentOutOfRangeException.ThrowIfNotEqual(pixels.Length, (long)width * height);
        (Width, Height, _pixels) = (width, height, pixels);
    }

    public int Width { get; }

    public int Height { get; }

    public Span<byte> Pixels => _pixels;

    public ref byte this[int x, int y] => ref Row(y)[x];

    public Span<byte> Row(int y) => _pixels.AsSpan(y * Width, Width);

    /// <summary>A copy of the part within a box.</summary>
    public GreyImage Crop(Box box)
    {
        box = box.Within(Width, Height);
        var part = new GreyImage(box.Width, box.Height);
        for (int y = 0; y < box.Height; y++)
        {
            Row(box.Y + y)[box.X..box.Right].CopyTo(part.Row(y));
        }

        return part;
    }
}
