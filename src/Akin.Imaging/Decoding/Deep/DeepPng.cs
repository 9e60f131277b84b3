using System.Buffers.Binary;
using System.IO.Compression;

namespace Akin.Imaging;

/// <summary>Reads <see cref="TwelveBits"/> from a PNG that ImageMagick has already found sound.</summary>
internal static class DeepPng
{
    // The signature, and the whole of the first chunk.
    private const int HeaderSize = 33;

    private static readonly Pass[] Adam7 =
    [
        new(0, 0, 8, 8), new(4, 0, 8, 8), new(0, 4, 4, 8), new(2, 0, 4, 4), new(0, 2, 2, 4), new(1, 0, 2, 2), new(0, 1, 1, 2),
    ];

    public static GreyImage[]? Read(Stream stream, int width, int height)
    {
        Span<byte> header = stackalloc byte[HeaderSize];
        stream.Position = 0;
        stream.ReadExactly(header);
        (int depth, int colourType, bool isInterlaced) = (header[24], header[25], header[28] != 0);
        if (depth != 16)
        {
            return null;
        }

        int channels = colourType switch { 0 => 1, 4 => 2, 2 => 3, _ => 4 };
        GreyImage[] planes = [.. Enumerable.Range(0, channels).Select(_ => new GreyImage(width, height))];
        using var rows = new ZLibStream(JoinData(stream), CompressionMode.Decompress);
        foreach (Pass pass in isInterlaced ? Adam7 : [new(0, 0, 1, 1)])
        {
            ReadPass(rows, pass, planes);
        }

        return planes;
    }

    private static MemoryStream JoinData(Stream stream)
    {
        var data = new MemoryStream();
        Span<byte> head = stackalloc byte[8];
        for (stream.ReadExactly(head); !head.EndsWith("IEND"u8); stream.ReadExactly(head))
        {
            int length = BinaryPrimitives.ReadInt32BigEndian(head);
            byte[] content = length >= 0 && length < stream.Length ? new byte[length] : throw new InvalidDataException();
            stream.ReadExactly(content);
            data.Write(head.EndsWith("IDAT"u8) ? content : []);

            // The checksum.
            stream.Position += sizeof(uint);
        }

        data.Position = 0;
        return data;
    }

    private static void ReadPass(Stream rows, Pass pass, GreyImage[] planes)
    {
        int pixelSize = 2 * planes.Length, pixels = (planes[0].Width - pass.Left + pass.StepX - 1) / pass.StepX;

        // A pixel of zeros stands to the left of each row.
        byte[] row = new byte[(pixels + 1) * pixelSize], above = new byte[row.Length];
        for (int y = pass.Top; y < planes[0].Height && pixels > 0; y += pass.StepY)
        {
            int filter = rows.ReadByte();
            rows.ReadExactly(row.AsSpan(pixelSize));
            for (int at = pixelSize; at < row.Length; at++)
            {
                row[at] += Predict(filter, row[at - pixelSize], above[at], above[at - pixelSize]);
            }

            for (int x = pass.Left, at = pixelSize; at < row.Length; x += pass.StepX)
            {
                foreach (GreyImage plane in planes)
                {
                    plane[x, y] = TwelveBits.Level((row[at++] << 8) | row[at++]);
                }
            }

            (row, above) = (above, row);
        }
    }

    private static byte Predict(int filter, byte left, byte up, byte corner) => filter switch
    {
        0 => 0,
        1 => left,
        2 => up,
        3 => (byte)((left + up) / 2),
        4 => Paeth(left, up, corner),
        _ => throw new InvalidDataException(),
    };

    private static byte Paeth(byte left, byte up, byte corner)
    {
        int toLeft = Math.Abs(up - corner), toUp = Math.Abs(left - corner), toCorner = Math.Abs(left + up - (2 * corner));
        return toLeft <= toUp && toLeft <= toCorner ? left : toUp <= toCorner ? up : corner;
    }

    private readonly record struct Pass(int Left, int Top, int StepX, int StepY);
}
