using System.Buffers;
using System.Numerics.Tensors;
using System.Runtime.CompilerServices;

namespace Akin.Learning;

/// <summary>
/// A layer's values: rows of pixels, each pixel's channels together. A sequence of frames is one row. The memory is pooled,
/// so values are arbitrary until they are written.
/// </summary>
internal sealed class FeatureMap : IDisposable
{
    /// <summary>Zero pixels at both ends of each row, which are the padding of a convolution.</summary>
    public const int Margin = 8;

    private const int CacheLine = 64;

    private readonly int _start;
    private float[]? _rented;

    public unsafe FeatureMap(int height, int width, int channels)
    {
        (Height, Width, Channels) = (height, width, channels);
        _rented = ArrayPool<float>.Shared.Rent(checked((height * RowLength) + (CacheLine / sizeof(float))));

        // Should the collector move the array, only the alignment is lost.
        _start = (int)(-(nint)Unsafe.AsPointer(ref _rented[0]) & (CacheLine - 1)) / sizeof(float);
        for (int y = 0; y < height; y++)
        {
            Span<float> row = Values.Slice(y * RowLength, RowLength);
            row[..(Margin * channels)].Clear();
            row[^(Margin * channels)..].Clear();
        }
    }

    public int Height { get; }

    public int Width { get; }

    public int Channels { get; }

    /// <summary>All rows, with their margins.</summary>
    public Span<float> Values => _rented.AsSpan(_start, Height * RowLength);

    private int RowLength => checked((Width + (2 * Margin)) * Channels);

    /// <summary>The channels of a pixel.</summary>
    public Span<float> this[int y, int x] => Values.Slice(Offset(y, x), Channels);

    /// <summary>The channels of a frame.</summary>
    public Span<float> this[int frame] => this[0, frame];

    /// <summary>Where a pixel lies in <see cref="Values"/>. It may be in the margin.</summary>
    public int Offset(int y, int x) => (y * RowLength) + ((Margin + x) * Channels);

    public Span<float> Row(int y = 0) => Values.Slice(Offset(y, 0), Width * Channels);

    /// <summary>Sequences of equal length as one, with the channels of each after those of the one before.</summary>
    public static FeatureMap Concatenate(params FeatureMap[] parts)
    {
        var whole = new FeatureMap(1, parts[0].Width, parts.Sum(part => part.Channels));
        for (int frame = 0; frame < whole.Width; frame++)
        {
            Span<float> rest = whole[frame];
            foreach (FeatureMap part in parts)
            {
                part[frame].CopyTo(rest);
                rest = rest[part.Channels..];
            }
        }

        return whole;
    }

    /// <summary>A copy of some channels of a sequence.</summary>
    public FeatureMap Select(Range channels)
    {
        var selected = new FeatureMap(1, Width, channels.GetOffsetAndLength(Channels).Length);
        for (int frame = 0; frame < Width; frame++)
        {
            this[frame][channels].CopyTo(selected[frame]);
        }

        return selected;
    }

    /// <summary>Adds a map of the same size, or a smaller one whose pixels are repeated to fill this.</summary>
    public void Add(FeatureMap other)
    {
        if ((other.Height, other.Width) == (Height, Width))
        {
            TensorPrimitives.Add(Values, other.Values, Values);
            return;
        }

        for (int y = 0; y < Height; y++)
        {
            for (int x = 0; x < Width; x++)
            {
                TensorPrimitives.Add(this[y, x], other[y * other.Height / Height, x * other.Width / Width], this[y, x]);
            }
        }
    }

    /// <summary>The means of blocks of pixels, as a sequence whose channels hold the blocks of a column from the top.</summary>
    public FeatureMap Pool(int rows, int columns)
    {
        var pooled = new FeatureMap(1, Width / columns, Height / rows * Channels);
        pooled.Values.Clear();
        for (int y = 0; y < Height / rows * rows; y++)
        {
            for (int x = 0; x < pooled.Width * columns; x++)
            {
                Span<float> mean = pooled[x / columns].Slice(y / rows * Channels, Channels);
                TensorPrimitives.MultiplyAdd(this[y, x], 1f / (rows * columns), mean, mean);
            }
        }

        return pooled;
    }

    public void Dispose()
    {
        if (_rented is not null)
        {
            ArrayPool<float>.Shared.Return(_rented);
            _rented = null;
        }
    }
}
