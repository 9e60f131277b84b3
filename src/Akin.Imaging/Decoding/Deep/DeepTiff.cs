using ImageMagick;

namespace Akin.Imaging;

/// <summary>Reads <see cref="TwelveBits"/> from a TIFF, by having ImageMagick unpack its bytes as a wider grey image.</summary>
internal static class DeepTiff
{
    private const int Differences = 2;
    private const int SeparatePlanes = 2;

    // The compressions that see only bytes: none, LZW, Deflate under its two numbers, PackBits, LZMA and Zstandard.
    private static readonly long[] OfBytes = [1, 5, 8, 32946, 32773, 34925, 50000];

    private static readonly TiffTag[] Unchanged =
        [TiffTag.Height, TiffTag.Compression, TiffTag.FillOrder, TiffTag.RowsPerStrip, TiffTag.TileHeight];

    public static GreyImage[]? Read(TiffDirectory page)
    {
        long channels = page.Number(TiffTag.SamplesPerPixel);
        bool isGreyOrRgb = page.Number(TiffTag.Photometric) is 1 or 2 && channels is >= 1 and <= 4;
        bool isUnsigned = page.Number(TiffTag.BitsPerSample) == 16 && page.Number(TiffTag.SampleFormat) == 1;
        if (!isGreyOrRgb || !isUnsigned || !OfBytes.Contains(page.Number(TiffTag.Compression)))
        {
            return null;
        }

        (long, long)[] segments = page.Segments();
        int together = page.Number(TiffTag.PlanarConfiguration) == SeparatePlanes ? 1 : (int)channels;
        int segmentsInPart = Math.Max(1, segments.Length * together / (int)channels);
        return [.. segments.Chunk(segmentsInPart).Take((int)channels / together).SelectMany(part => Read(page, part, together))];
    }

    private static GreyImage[] Read(TiffDirectory page, (long, long)[] segments, int channels)
    {
        using MagickImage unpacked = Unpack(page, segments, 2 * channels);
        using IUnsafePixelCollection<byte> bytes = unpacked.GetPixelsUnsafe();
        (int width, int height) = ((int)unpacked.Width / (2 * channels), (int)unpacked.Height);
        GreyImage[] planes = [.. Enumerable.Range(0, channels).Select(_ => new GreyImage(width, height))];

        // With a predictor, a sample is the difference from the one to its left within the same tile.
        long run = page.Number(TiffTag.Predictor) == Differences ? Math.Max(1, page.Number(TiffTag.TileWidth, width)) : 1;
        int stride = (int)bytes.Channels;
        (int high, int low) = page.Layout.IsBigEndian ? (0, stride) : (stride, 0);
        for (int y = 0; y < height; y++)
        {
            ReadOnlySpan<byte> row = bytes.GetReadOnlyArea(0, y, unpacked.Width, 1);
            for (int channel = 0; channel < channels; channel++)
            {
                ushort sample = 0;
                for (int x = 0, at = 2 * channel * stride; x < width; x++, at += 2 * channels * stride)
                {
                    sample = (ushort)((x % run == 0 ? 0 : sample) + (row[at + high] << 8) + row[at + low]);
                    planes[channel][x, y] = TwelveBits.Level(sample);
                }
            }
        }

        return planes;
    }

    private static MagickImage Unpack(TiffDirectory page, (long, long)[] segments, int pixelSize)
    {
        TiffTag[] widened = page.IsTiled ? [TiffTag.Width, TiffTag.TileWidth] : [TiffTag.Width];
        TiffField[] fields =
        [
            .. Unchanged.Select(page.Field).OfType<TiffField>(),
            .. widened.Select(tag => page.Layout.Field(tag, pixelSize * page.Number(tag))),
            page.Layout.Field(TiffTag.BitsPerSample, 8),
            page.Layout.Field(TiffTag.Photometric, 1),
        ];
        return new MagickImage(TiffCopy.Of(page, fields, segments), MagickFormat.Tiff);
    }
}
