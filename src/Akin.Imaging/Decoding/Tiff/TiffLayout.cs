namespace Akin.Imaging;

/// <summary>An entry of a TIFF directory, with its values in the file's byte order.</summary>
internal readonly record struct TiffField(TiffTag Tag, int Type, long Count, byte[] Values);

/// <summary>The byte order and the offset size of a TIFF.</summary>
/// <param name="IsBigEndian">Whether the high byte comes first.</param>
/// <param name="WordSize">The bytes of an offset: 4, or 8 in a BigTIFF.</param>
internal readonly record struct TiffLayout(bool IsBigEndian, int WordSize)
{
    private const int Long = 4;

    /// <summary>The bytes of a directory's number of entries.</summary>
    public int CountSize => WordSize == 4 ? 2 : 8;

    /// <summary>An entry is a tag, a type, a count, and the values or their offset.</summary>
    public int EntrySize => 4 + (2 * WordSize);

    /// <summary>The layout of a stream that is known to begin as a TIFF does.</summary>
    public static TiffLayout Of(Stream stream)
    {
        Span<byte> start = stackalloc byte[4];
        stream.Position = 0;
        stream.ReadExactly(start);
        return new(start[0] == 'M', start.Contains((byte)42) ? 4 : 8);
    }

    /// <summary>The bytes of one value of a type. 0 for links to other directories, and for unknown types.</summary>
    public static int SizeOf(int type) => type switch
    {
        1 or 2 or 6 or 7 => 1,
        3 or 8 => 2,
        4 or 9 or 11 => 4,
        5 or 10 or 12 or 16 or 17 => 8,
        _ => 0,
    };

    public long Number(ReadOnlySpan<byte> bytes)
    {
        long number = 0;
        for (int i = 0; i < bytes.Length; i++)
        {
            number = (number << 8) | bytes[IsBigEndian ? i : bytes.Length - 1 - i];
        }

        return number;
    }

    public byte[] Bytes(long number, int size)
    {
        byte[] bytes = new byte[size];
        for (int i = 0; i < size; i++)
        {
            bytes[IsBigEndian ? size - 1 - i : i] = (byte)(number >> (8 * i));
        }

        return bytes;
    }

    /// <summary>A field of 32-bit numbers, which readers accept for shorter ones too.</summary>
    public TiffField Field(TiffTag tag, params long[] numbers)
    {
        TiffLayout layout = this;
        return new(tag, Long, numbers.Length, [.. numbers.SelectMany(number => layout.Bytes(number, SizeOf(Long)))]);
    }
}
