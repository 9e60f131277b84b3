namespace Akin.Imaging;

/// <summary>Makes a TIFF of one image from the strips or tiles of another, which stay compressed.</summary>
internal static class TiffCopy
{
    private const int Uncompressed = 1;

    // Its tables lie at offsets that come with no length.
    private const int OldJpeg = 6;

    // Leaves room for the fields in one array.
    private const int MostBytes = 1 << 30;

    /// <summary>The page with all its fields, or null if it is too irregular to copy and is best decoded where it lies.</summary>
    public static byte[]? Of(TiffDirectory page)
    {
        try
        {
            (long Offset, long Length)[] segments = page.Segments();
            long compression = page.Number(TiffTag.Compression);
            double bits = (double)page.Number(TiffTag.Width) * page.Number(TiffTag.Height)
                * page.Number(TiffTag.SamplesPerPixel) * page.Number(TiffTag.BitsPerSample);

            // Decoders read past the end of a plain strip whose stated length is too short.
            if (compression == OldJpeg || (compression == Uncompressed && 8 * segments.Sum(each => (double)each.Length) < bits))
            {
                return null;
            }

            TiffTag[] links = [TiffTag.SubDirectories, TiffTag.ExifDirectory, TiffTag.GpsDirectory];
            TiffTag[] kept = [.. page.Tags.Except([.. links, page.SegmentTags.Offsets, page.SegmentTags.Lengths])];
            return Of(page, kept.Select(page.Field).OfType<TiffField>(), segments);
        }
        catch (InvalidDataException)
        {
            return null;
        }
    }

    /// <summary>Some of the page's segments under the given fields, to which their offsets and lengths are added.</summary>
    /// <exception cref="InvalidDataException">The parts lie outside the file, or add up to more than it holds.</exception>
    public static byte[] Of(TiffDirectory page, IEnumerable<TiffField> fields, (long Offset, long Length)[] segments)
    {
        TiffLayout layout = page.Layout;
        using var copy = new MemoryStream();
        long Append(byte[] bytes)
        {
            long position = copy.Length;
            copy.Write(position + bytes.Length <= MostBytes ? bytes : throw new InvalidDataException());
            copy.Write(new byte[bytes.Length % 2]);
            return position;
        }

        byte[] Entry(TiffField field) =>
        [
            .. layout.Bytes((int)field.Tag, 2),
            .. layout.Bytes(field.Type, 2),
            .. layout.Bytes(field.Count, layout.WordSize),
            .. field.Values.Length <= layout.WordSize
                ? [.. field.Values, .. new byte[layout.WordSize - field.Values.Length]]
                : layout.Bytes(Append(field.Values), layout.WordSize),
        ];

        if (segments.Sum(segment => (double)segment.Length) > page.FileLength)
        {
            throw new InvalidDataException();
        }

        Append(page.Read(0, 2 * layout.WordSize));
        TiffField[] places =
        [
            layout.Field(page.SegmentTags.Offsets, [.. segments.Select(each => Append(page.Read(each.Offset, each.Length)))]),
            layout.Field(page.SegmentTags.Lengths, [.. segments.Select(each => each.Length)]),
        ];
        byte[][] entries = [.. fields.Concat(places).Select(field => (field.Tag, Bytes: Entry(field)))
            .OrderBy(entry => entry.Tag).Select(entry => entry.Bytes)];
        long directory = Append(layout.Bytes(entries.Length, layout.CountSize));
        Append([.. entries.SelectMany(entry => entry), .. new byte[layout.WordSize]]);
        copy.Position = layout.WordSize;
        copy.Write(layout.Bytes(directory, layout.WordSize));
        return copy.ToArray();
    }
}
