using System.Text;
using ImageMagick;

namespace Akin.Imaging.Tests;

public sealed class ImageReaderTests : IDisposable
{
    private static readonly GreyImage Waves = new(
        96, 64, [.. Drawing.Points(96, 64).Select(p => (byte)(128 + (127 * Math.Sin(p.X / 9.0) * Math.Cos(p.Y / 5.0))))]);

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
        bytes =>
        {
            Exception failure = Record.Exception(() => ImageReader.Read(_scratch.Write("damaged", bytes), maxMegapixels: 1));
            Assert.True(failure is null or InputException, failure?.ToString());
        },
        count: 50);

    [Theory]
    [InlineData(65535, 0)]
    [InlineData(4095, 9)]
    public void Sixteen_bit_samples_give_the_eight_bit_image(int white, int greyLevels)
    {
        string samples = string.Join(' ', Waves.Pixels.ToArray().Select(level => (int)Math.Round(level * white / 255.0)));
        GreyImage image = ImageReader.Read(_scratch.Write("deep.pgm", $"P2 96 64 65535 {samples}\n"));
        Assert.InRange(Waves.Pixels.ToArray().Zip(image.Pixels.ToArray(), (p, q) => Math.Abs(p - q)).Max(), 0, greyLevels);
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
    public void Each_page_of_a_tiff_is_read_and_limited_by_itself()
    {
        using var pages =
            new MagickImageCollection { new MagickImage(MagickColors.White, 1200, 1000), new MagickImage(Encode("Png")) };
        string path = _scratch.Write("book.tif", pages.ToByteArray(MagickFormat.Tiff));

        Assert.Equal(2, ImageReader.CountFrames(path));
        Assert.Equal(Waves.Pixels, ImageReader.Read(path, frame: 1, maxMegapixels: 1).Pixels);
        Assert.Throws<InputException>(() => ImageReader.Read(path, frame: 0, maxMegapixels: 1));
        Assert.Throws<InputException>(() => ImageReader.Read(path, frame: 2));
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
    [InlineData("pillow/16bit.cropped.tif", "pillow/16bit.*", 0)]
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

    private static byte[] Encode(string format)
    {
        using var png = new MemoryStream();
        Png.Write(png, Waves);
        using var image = new MagickImage(png.ToArray());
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
