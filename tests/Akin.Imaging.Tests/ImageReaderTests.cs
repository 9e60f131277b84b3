using System.Text;
using Akin.Files;
using ImageMagick;

namespace Akin.Imaging.Tests;

public sealed class ImageReaderTests : IDisposable
{
    private static readonly GreyImage Waves = Drawing.Waves;

    private readonly Scratch _scratch = new();

    public static TheoryData<string> Formats =>
    [
        "Png", "Png48", "Jpeg", "Pjpeg", "Jpeg CMYK", "Tiff", "Tiff LZW", "Tiff JPEG", "Tiff CMYK", "Tiff64", "Jp2", "J2k",
        "Gif", "Bmp", "Bmp3", "Pgm", "Ppm", "WebP",
    ];

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [MemberData(nameof(Formats))]
    public void A_format_is_known_by_its_content(string format) =>
        Assert.InRange(Drawing.Difference(Waves, ImageReader.Read(_scratch.Write("image.txt", Encode(format)))), 0, 3);

    [Theory]
    [MemberData(nameof(Formats))]
    public void A_file_cut_short_is_refused_by_name(string format)
    {
        byte[] whole = Encode(format);
        for (int tenths = 0; tenths < 10; tenths++)
        {
            string path = _scratch.Write($"cut-{tenths}", whole[..(whole.Length * tenths / 10)]);
            Assert.Equal(path, Assert.Throws<InputException>(() => ImageReader.Read(path)).File);
        }
    }

    [Theory]
    [MemberData(nameof(Formats))]
    public void A_damaged_file_is_read_or_refused(string format) => Damage.To(Encode(format)).Holds(
        bytes => Refusal.OrHarmless(() => ImageReader.Read(_scratch.Write("damaged", bytes), maxMegapixels: 1)), count: 50);

    [Theory]
    [InlineData("Jpeg"), InlineData("Tiff")]
    public void An_image_that_is_stored_on_its_side_is_turned_upright(string format)
    {
        using MagickImage image = Waves.InMagick();
        image.Rotate(-90);
        var exif = new ExifProfile();
        exif.SetValue(ExifTag.Orientation, (ushort)Orientation.RightTop);
        image.SetProfile(exif);
        image.Orientation = Orientation.RightTop;
        string path = _scratch.Write("turned", image.ToByteArray(Enum.Parse<MagickFormat>(format)));

        Assert.InRange(Drawing.Difference(Waves, ImageReader.Read(path)), 0, 3);
    }

    [Theory]
    [InlineData(new byte[] { 0, 0, 0, 0, 0, 0, 0, 255 }, new byte[] { 255, 0 })]
    [InlineData(new byte[] { 255, 255, 255, 0, 255, 255, 255, 255, 255, 255, 255, 51 }, new byte[] { 255, 0, 204 })]
    [InlineData(new byte[] { 0, 0, 0, 0, 255, 0, 0, 255, 200, 200, 200, 255 }, new byte[] { 255, 76, 200 })]
    public void Transparency_gives_dark_on_white(byte[] rgba, byte[] grey)
    {
        using var image = new MagickImage();
        image.ReadPixels(rgba, new PixelReadSettings((uint)grey.Length, 1, StorageType.Char, PixelMapping.RGBA));
        Assert.Equal(grey, ImageReader.Read(_scratch.Write("a.png", image.ToByteArray(MagickFormat.Png32))).Pixels);
    }

    [Theory]
    [InlineData("<svg xmlns='http://www.w3.org/2000/svg' width='9' height='9'/>")]
    [InlineData("push graphic-context\nviewbox 0 0 9 9\npop graphic-context")]
    [InlineData("<?xml version='1.0'?><image><read filename='other.png'/></image>")]
    [InlineData("%!PS-Adobe-3.0\nshowpage")]
    public void Formats_that_are_programs_are_refused(string content) =>
        Assert.StartsWith(
            "This is not a PNG", Assert.Throws<InputException>(() => ImageReader.Read(_scratch.Write("a.png", content))).Cause);

    [Theory]
    [InlineData("@a.png")]
    [InlineData("x[1].png")]
    [InlineData("é %d.PNG")]
    public void A_name_is_only_a_name(string name) =>
        Assert.Equal(Waves.Pixels, ImageReader.Read(_scratch.Write(name, Encode("Png"))).Pixels);

    [Fact]
    public void The_pixel_limit_is_checked_on_the_header_and_can_be_raised()
    {
        string header = _scratch.Write("huge.pgm", "P5 30000 30000 255\n");
        Assert.Contains("--max-megapixels", Assert.Throws<InputException>(() => ImageReader.Read(header)).Cause);

        string path = _scratch.Write("large.pbm", [.. Encoding.ASCII.GetBytes("P4 1200 1000\n"), .. new byte[150_000]]);
        Assert.Throws<InputException>(() => ImageReader.Read(path, maxMegapixels: 1));
        Assert.Equal(1200, ImageReader.Read(path, maxMegapixels: 2).Width);
    }

    [Fact]
    public void A_scan_of_100_megapixels_gives_its_shape_in_a_few_bytes_a_pixel()
    {
        const int Side = 10_000;
        byte[] bits = new byte[Side * Side / 8];
        for (int y = 1000; y < 9000; y++)
        {
            bits.AsSpan((y * Side / 8) + 100, 500).Fill(byte.MaxValue);
        }

        string path = _scratch.Write("scan.pbm", [.. "P4 10000 10000\n"u8, .. bits]);
        long before = GC.GetAllocatedBytesForCurrentThread();
        InkMask shape = Silhouette.Find(ImageReader.Read(path)).Mask;

        Assert.Equal((4000, 8000), (shape.Width, shape.Height));
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 3L * Side * Side);
    }

    [Fact]
    public void Colours_are_written_in_the_order_red_green_blue()
    {
        using var png = new MemoryStream();
        Png.Write(png, [255, 0, 0, 0, 255, 0, 0, 0, 255], 3, 1);
        Assert.Equal([76, 150, 29], ImageReader.Read(_scratch.Write("rgb.png", png.ToArray())).Pixels.ToArray());
    }

    [Fact]
    public void Folders_give_their_images_in_order_and_no_litter()
    {
        string[] images =
            [_scratch.Write("a/1.JPG", "cut"), _scratch.Write("a/no extension", Encode("Png")), _scratch.Write("b.png", "")];
        foreach (string litter in new[] { ".DS_Store", "Thumbs.db", "README", "a/._1.JPG", "__MACOSX/a/1.JPG" })
        {
            _scratch.Write(litter, "BM is how this text begins");
        }

        if (!OperatingSystem.IsWindows())
        {
            Directory.CreateSymbolicLink(_scratch["a/loop"], "..");
        }

        Assert.Equal(images, ImageFiles.Find([_scratch.Folder]));
    }

    [Fact]
    public void Every_sample_shows_a_picture() => Assert.All(ImageFiles.Below(SharedData.Locate("image-formats")), path =>
    {
        GreyImage image = ImageReader.Read(path);
        bool isPlain = image.Width <= 10;
        Assert.True(isPlain || image.Pixels.ToArray().Distinct().Count() > 1, path);
    });

    [Theory]
    [InlineData("exif/Landscape_1.jpg", "exif/Landscape_*", 5)]
    [InlineData("exif/Portrait_1.jpg", "exif/Portrait_*", 5)]
    [InlineData("libtiff/minisblack-1c-8b.pgm", "libtiff/minisblack-*", 1)]
    [InlineData("libtiff/miniswhite-1c-1b.pbm", "libtiff/miniswhite-*", 0)]
    [InlineData("libtiff/rgb-3c-8b.ppm", "libtiff/rgb-*", 1)]
    [InlineData("pillow/16bit.cropped.tif", "pillow/16bit.*.tif", 0)]
    [InlineData("pillow/16bit.cropped.jp2", "pillow/16bit.*.j*", 0)]
    [InlineData("pillow/16bit.cropped.tif", "pillow/16bit.*.j*", 8)] // JPEG 2000 keeps 17 levels of 12-bit values.
    [InlineData("pillow/g4-fillorder-test.png", "pillow/g4-fillorder-*", 0)]
    [InlineData("pillow/hopper.png", "pillow/hopper.*", 5)]
    [InlineData("pillow/hopper.png", "pillow/hopper_*6bit*.pgm", 3)]
    [InlineData("pillow/pil_sample_rgb.jpg", "pillow/pil_sample_*", 15)]
    [InlineData("pillow/test-card.png", "pillow/test-card*", 2)]
    [InlineData("pillow/tiff_tiled_raw.tif", "pillow/tiff_tiled_*", 0)]
    [InlineData("pngsuite/basn6a16.png", "pngsuite/b*6a16.png", 0)]
    public void Samples_of_one_picture_agree(string original, string pattern, double greyLevels)
    {
        string folder = SharedData.Locate("image-formats");
        GreyImage expected = ImageReader.Read(Path.Join(folder, original));
        string[] paths = Directory.GetFiles(folder, pattern);

        Assert.True(paths.Length > 1);
        Assert.All(paths, path => Assert.InRange(Drawing.Difference(expected, ImageReader.Read(path)), 0, greyLevels));
    }

    [Fact]
    public void Interlaced_samples_equal_their_plain_twins()
    {
        string folder = SharedData.Locate("image-formats/pngsuite");
        string[] names =
            [.. new[] { "basi*", "s??i*" }.SelectMany(kind => Directory.GetFiles(folder, kind)).Select(Path.GetFileName)];

        Assert.NotEmpty(names);
        Assert.All(names, name => Assert.Equal(
            ImageReader.Read(Path.Join(folder, $"{name[..3]}n{name[4..]}")).Pixels,
            ImageReader.Read(Path.Join(folder, name)).Pixels));
    }

    [Fact]
    public void Every_page_of_every_sample_reads_alike_when_detached() =>
        Assert.All(ImageFiles.Below(SharedData.Locate("image-formats")).Where(path => path.Contains(".tif")), path =>
            Assert.All(Enumerable.Range(0, ImageReader.CountFrames(path)), page => Assert.Equal(
                ImageReader.Read(path, page).Pixels,
                ImageReader.Read(InputSource.InMemory("", ImageReader.Detach(path, page, 400))).Pixels)));

    private static byte[] Encode(string format)
    {
        using MagickImage image = Waves.InMagick();
        string[] words = format.Split(' ');
        if (words is [_, "CMYK"])
        {
            image.ColorSpace = ColorSpace.CMYK;
        }
        else if (words is [_, string compression])
        {
            image.Settings.Compression = Enum.Parse<CompressionMethod>(compression);
        }

        return image.ToByteArray(Enum.Parse<MagickFormat>(words[0]));
    }
}
