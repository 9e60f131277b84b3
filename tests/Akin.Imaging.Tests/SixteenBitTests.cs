using System.IO.Compression;
using System.Text;
using Akin.Files;

namespace Akin.Imaging.Tests;

/// <summary>The files are written here byte by byte, since this build of ImageMagick cannot hold their samples.</summary>
public sealed class SixteenBitTests
{
    private const int Width = 37;
    private const int Height = 21;

    private static readonly GreyImage[] Planes = [Noise(1), Noise(2), Noise(3)];

    public static TheoryData<string> Kinds =>
    [
        "pnm", "pnm rgb", "pnm plain", "png", "png rgb", "png interlaced", "png rgb alpha interlaced", "png alpha",
        "tiff", "tiff msb", "tiff rgb", "tiff zip predictor", "tiff rgb msb zip predictor tiled", "tiff rgb planar zip predictor",
    ];

    [Theory, MemberData(nameof(Kinds))]
    public void Sixteen_bits_and_twelve_in_sixteen_give_the_eight_bit_image(string kind) => Assert.All([65535, 4095], white =>
    {
        ColourImage read = ImageReader.ReadColour(InputSource.InMemory("", Write(kind, white)));

        Assert.Equal(Planes[0].Pixels, read.Red.Pixels);
        Assert.Equal(Planes[kind.Contains("rgb") ? 1 : 0].Pixels, read.Green.Pixels);
        Assert.Equal(Planes[kind.Contains("rgb") ? 2 : 0].Pixels, read.Blue.Pixels);
    });

    [Fact]
    public void Twelve_bits_are_turned_upright_like_any_others() => Assert.Equal(
        Enumerable.Reverse(Planes[0].Pixels.ToArray()),
        ImageReader.Read(InputSource.InMemory("", Write("tiff upside-down", 4095))).Pixels.ToArray());

    [Fact]
    public void Dark_blue_in_sixteen_bits_is_not_taken_for_twelve() =>
        Assert.Equal(100, ImageReader.ReadColour(InputSource.InMemory("", [.. "P3 1 1 65535 0 0 25700\n"u8])).Blue[0, 0]);

    [Theory]
    [InlineData("pnm"), InlineData("png interlaced"), InlineData("tiff rgb planar"), InlineData("tiff zip predictor tiled")]
    public void A_damaged_file_of_twelve_bits_is_read_or_refused(string kind) => Damage.To(Write(kind, 4095)).Holds(bytes =>
        Refusal.OrHarmless(() => ImageReader.Read(InputSource.InMemory("", bytes), maxMegapixels: 1)));

    private static GreyImage Noise(int seed)
    {
        var image = new GreyImage(Width, Height);
        new Random(seed).NextBytes(image.Pixels);
        return image;
    }

    private static byte[] Write(string kind, int white)
    {
        int colours = kind.Contains("rgb") ? 3 : 1, channels = colours + (kind.Contains("alpha") ? 1 : 0);
        int[] Pixel(int x, int y) =>
        [
            .. from channel in Enumerable.Range(0, channels)
               let level = x >= Width || y >= Height ? 0 : channel < colours ? Planes[channel][x, y] : 255
               select (int)Math.Round(level * white / 255.0),
        ];

        return kind.Split(' ')[0] switch { "pnm" => Pnm(kind, Pixel), "png" => Png(kind, Pixel), _ => Tiff(kind, Pixel) };
    }

    private static byte[] Pnm(string kind, Func<int, int, int[]> pixel)
    {
        int[] samples = [.. Drawing.Points(Width, Height).SelectMany(p => pixel(p.X, p.Y))];
        string header = $"P{kind switch { "pnm plain" => 2, "pnm" => 5, _ => 6 }}\n# 12 bits\n{Width} {Height}\n65535\n";
        return kind == "pnm plain"
            ? Encoding.ASCII.GetBytes($"{header}{string.Join(' ', samples)}\n")
            : [.. Encoding.ASCII.GetBytes(header), .. Bytes(samples, 2)];
    }

    private static byte[] Png(string kind, Func<int, int, int[]> pixel)
    {
        // Adam7, as the standard draws it. Without interlacing there is one pass.
        const string Passes = "16462646 77777777 56565656 77777777 36463646 77777777 56565656 77777777";
        bool isInterlaced = kind.Contains("interlaced");
        int channels = pixel(0, 0).Length;
        var rows = new List<byte>();
        foreach (var pass in Drawing.Points(Width, Height)
            .GroupBy(p => isInterlaced ? Passes[(9 * (p.Y % 8)) + (p.X % 8)] : '1').OrderBy(pass => pass.Key))
        {
            byte[] above = [];
            foreach ((int number, var line) in pass.GroupBy(p => p.Y).Index())
            {
                byte[] row = Bytes(line.SelectMany(p => pixel(p.X, p.Y)), 2);
                rows.Add((byte)(number % 5));
                rows.AddRange(row.Select((value, i) => (byte)(value - Prediction(
                    number % 5,
                    row.ElementAtOrDefault(i - (2 * channels)),
                    above.ElementAtOrDefault(i),
                    above.ElementAtOrDefault(i - (2 * channels))))));
                above = row;
            }
        }

        byte[] data = Deflate([.. rows]);
        byte colourType = channels switch { 1 => 0, 2 => 4, 3 => 2, _ => 6 };
        byte[] header = [.. Bytes([Width, Height], 4), 16, colourType, 0, 0, (byte)(isInterlaced ? 1 : 0)];
        return
        [
            0x89, .. "PNG\r\n\u001A\n"u8, .. Chunk([.. "IHDR"u8, .. header]),
            .. Chunk([.. "IDAT"u8, .. data[..99]]), .. Chunk([.. "IDAT"u8, .. data[99..]]), .. Chunk([.. "IEND"u8]),
        ];
    }

    private static int Prediction(int filter, int left, int up, int corner)
    {
        int paeth = new[] { left, up, corner }.MinBy(near => Math.Abs(left + up - corner - near));
        return new[] { 0, left, up, (left + up) / 2, paeth }[filter];
    }

    private static byte[] Chunk(byte[] content)
    {
        uint crc = uint.MaxValue;
        foreach (byte each in content)
        {
            crc = Enumerable.Range(0, 8).Aggregate(crc ^ each, (bits, _) => (bits >> 1) ^ (0xEDB88320 * (bits & 1)));
        }

        return [.. Bytes([content.Length - 4], 4), .. content, .. Bytes([(int)~crc], 4)];
    }

    private static byte[] Tiff(string kind, Func<int, int, int[]> pixel)
    {
        (bool isMsb, bool isTiled, bool isPlanar) = (kind.Contains("msb"), kind.Contains("tiled"), kind.Contains("planar"));
        (int channels, int across, int down) = (pixel(0, 0).Length, isTiled ? 16 : Width, 16);
        int Sample(int x, int y, int channel) =>
            pixel(x, y)[channel] - (kind.Contains("predictor") && x % across > 0 ? pixel(x - 1, y)[channel] : 0);
        byte[][] segments =
        [
            .. from part in Enumerable.Range(0, channels).Chunk(isPlanar ? 1 : channels)
               from tile in Drawing.Points((Width + across - 1) / across, 2)
               let samples =
                   from p in Drawing.Points(across, isTiled ? down : Math.Min(down, Height - (tile.Y * down)))
                   from channel in part
                   select Sample((tile.X * across) + p.X, (tile.Y * down) + p.Y, channel)
               select kind.Contains("zip") ? Deflate(Bytes(samples, 2, isMsb)) : Bytes(samples, 2, isMsb),
        ];

        // The header, the directory with room for 16 entries, the offsets, the lengths, and the segments.
        const int Offsets = 8 + 2 + (16 * 12) + 4;
        int lengths = Offsets + (4 * segments.Length), data = lengths + (4 * segments.Length);
        (int Tag, int Count, int Value)[] places = isTiled
            ? [(322, 1, across), (323, 1, down), (324, segments.Length, Offsets), (325, segments.Length, lengths)]
            : [(273, segments.Length, Offsets), (278, 1, down), (279, segments.Length, lengths)];
        (int Tag, int Count, int Value)[] fields =
        [
            (256, 1, Width), (257, 1, Height), (258, 1, 16), (259, 1, kind.Contains("zip") ? 8 : 1),
            (262, 1, channels == 3 ? 2 : 1), (274, 1, kind.Contains("upside-down") ? 3 : 1), (277, 1, channels),
            (284, 1, isPlanar ? 2 : 1), (317, 1, kind.Contains("predictor") ? 2 : 1), .. places,
        ];
        byte[] start =
        [
            .. isMsb ? "MM"u8 : "II"u8, .. Bytes([42], 2, isMsb), .. Bytes([8], 4, isMsb), .. Bytes([fields.Length], 2, isMsb),
            .. fields.Order().SelectMany(field =>
                Bytes([field.Tag, 4], 2, isMsb).Concat(Bytes([field.Count, field.Value], 4, isMsb))),
        ];
        return
        [
            .. start, .. new byte[Offsets - start.Length],
            .. Bytes(segments.Select((_, i) => data + segments[..i].Sum(segment => segment.Length)), 4, isMsb),
            .. Bytes(segments.Select(segment => segment.Length), 4, isMsb),
            .. segments.SelectMany(segment => segment),
        ];
    }

    private static byte[] Bytes(IEnumerable<int> numbers, int size, bool isMsb = true) =>
    [
        .. from number in numbers
           from place in Enumerable.Range(0, size)
           select (byte)(number >> (8 * (isMsb ? size - 1 - place : place))),
    ];

    private static byte[] Deflate(byte[] bytes)
    {
        using var packed = new MemoryStream();
        using (var zlib = new ZLibStream(packed, CompressionLevel.Fastest))
        {
            zlib.Write(bytes);
        }

        return packed.ToArray();
    }
}
