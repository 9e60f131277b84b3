namespace Akin.Imaging;

/// <summary>One image of a TIFF: its fields, and where its pixels lie.</summary>
/// <remarks>Whatever points outside the file throws <see cref="InvalidDataException"/> before it takes any memory.</remarks>
internal sealed class TiffDirectory
{
    // libtiff reads no more either.
    private const int MostEntries = 4096;

    private readonly Stream _stream;
    private readonly long _position;
    private readonly long _linkPosition;
    private readonly Dictionary<TiffTag, byte[]> _entries = [];

    public TiffDirectory(Stream stream, TiffLayout layout, long position)
    {
        (_stream, Layout, _position) = (stream, layout, position);
        long count = layout.Number(Read(position, layout.CountSize));
        if (count is <= 0 or > MostEntries)
        {
            throw new InvalidDataException();
        }

        foreach (byte[] entry in Read(position + layout.CountSize, count * layout.EntrySize).Chunk(layout.EntrySize))
        {
            _entries.TryAdd((TiffTag)layout.Number(entry.AsSpan(0, 2)), entry);
        }

        // Some writers leave out the last link.
        _linkPosition = stream.Position;
        Next = _linkPosition == stream.Length ? 0 : layout.Number(Read(_linkPosition, layout.WordSize));
    }

    public TiffLayout Layout { get; }

    /// <summary>Where the next directory lies, or 0.</summary>
    public long Next { get; }

    public long FileLength => _stream.Length;

    public IEnumerable<TiffTag> Tags => _entries.Keys;

    public bool IsTiled => _entries.ContainsKey(TiffTag.TileOffsets);

    /// <summary>The fields that locate the strips or the tiles.</summary>
    public (TiffTag Offsets, TiffTag Lengths) SegmentTags =>
        IsTiled ? (TiffTag.TileOffsets, TiffTag.TileByteCounts) : (TiffTag.StripOffsets, TiffTag.StripByteCounts);

    /// <summary>The file as if this were its only image. A decoder then passes over none of the others.</summary>
    public Stream Alone() => new PatchedStream(
        _stream, (Layout.WordSize, Layout.Bytes(_position, Layout.WordSize)), (_linkPosition, new byte[Layout.WordSize]));

    /// <summary>Null if the field is absent, empty, or of a type that holds no values.</summary>
    public TiffField? Field(TiffTag tag)
    {
        if (!_entries.TryGetValue(tag, out byte[]? entry))
        {
            return null;
        }

        int type = (int)Layout.Number(entry.AsSpan(2, 2));
        long count = Layout.Number(entry.AsSpan(4, Layout.WordSize));
        long length = Math.Clamp(count, 0, int.MaxValue) * TiffLayout.SizeOf(type);
        byte[] word = entry[^Layout.WordSize..];
        return length == 0
            ? null
            : new TiffField(tag, type, count, length <= word.Length ? word[..(int)length] : Read(Layout.Number(word), length));
    }

    public long[] Numbers(TiffTag tag) =>
        Field(tag) is { } field ? [.. field.Values.Chunk(TiffLayout.SizeOf(field.Type)).Select(each => Layout.Number(each))] : [];

    /// <summary>The first number of a field. Most fields stand for 1 where they are absent.</summary>
    public long Number(TiffTag tag, long absent = 1) => Numbers(tag).FirstOrDefault(absent);

    /// <summary>The strips or the tiles, plane by plane.</summary>
    public (long Offset, long Length)[] Segments()
    {
        (long[] offsets, long[] lengths) = (Numbers(SegmentTags.Offsets), Numbers(SegmentTags.Lengths));
        return offsets.Length > 0 && offsets.Length == lengths.Length && lengths.All(length => length > 0)
            ? [.. offsets.Zip(lengths)]
            : throw new InvalidDataException();
    }

    public byte[] Read(long position, long length)
    {
        if (position < 0 || length > Array.MaxLength || length > _stream.Length - position)
        {
            throw new InvalidDataException();
        }

        byte[] bytes = new byte[length];
        _stream.Position = position;
        _stream.ReadExactly(bytes);
        return bytes;
    }
}
