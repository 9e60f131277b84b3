using Akin.Files;
using ImageMagick;

namespace Akin.Imaging.Tests;

public sealed class TiffTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public static TheoryData<string> Kinds =>
        ["NoCompression", "LZW", "Zip tiled", "JPEG", "JPEG tiled", "Group4", "LZW big", "Zip msb", "Zip big msb tiled"];

    public void Dispose() => _scratch.Dispose();

    [Theory, MemberData(nameof(Kinds))]
    public void A_detached_page_is_a_tiff_of_that_page_alone(string kind)
    {
        GreyImage image = kind == "Group4" ? Drawing.Of(90, 60, (x, y) => x * y % 7 < 3) : Drawing.Waves;
        byte[] book = Book(kind, image, image.Negative(), image);
        string path = _scratch.Write("book.tif", book);
        byte[] page = ImageReader.Detach(path, 1, maxMegapixels: 1);
        var detached = InputSource.InMemory("", page);

        Assert.Equal(book[..4], page[..4]);
        Assert.InRange(page.Length, 0, book.Length / 2);
        Assert.Equal((3, 1), (ImageReader.CountFrames(path), ImageReader.CountFrames(detached)));
        Assert.Equal(ImageReader.Read(path, 1).Pixels, ImageReader.Read(detached).Pixels);
        Assert.InRange(Drawing.Difference(image.Negative(), ImageReader.Read(detached)), 0, kind.StartsWith('J') ? 3 : 0);
    }

    [Fact]
    public void A_page_without_the_lengths_of_its_strips_is_detached_all_the_same()
    {
        using MagickImage image = Drawing.Waves.InMagick();
        image.Settings.Compression = CompressionMethod.NoCompression;
        byte[] book = image.ToByteArray(MagickFormat.Tiff);
        book[book.AsSpan().LastIndexOf(BitConverter.GetBytes((short)TiffTag.StripByteCounts)) + 1] = 0xF0;
        var detached = InputSource.InMemory("", ImageReader.Detach(_scratch.Write("book.tif", book), 0, maxMegapixels: 1));

        Assert.Equal(Drawing.Waves.Pixels, ImageReader.Read(detached).Pixels);
    }

    [Fact]
    public void Each_page_is_read_and_limited_by_itself()
    {
        string path = _scratch.Write("book.tif", Book("LZW", new GreyImage(1200, 1000), Drawing.Waves));

        Assert.Equal(Drawing.Waves.Pixels, ImageReader.Read(path, frame: 1, maxMegapixels: 1).Pixels);
        Assert.StartsWith("1200 x 1000", Assert.Throws<InputException>(() => ImageReader.Read(path, 0, 1)).Cause);
        Assert.Equal("There is no page 3.", Assert.Throws<InputException>(() => ImageReader.Read(path, frame: 2)).Cause);
    }

    [Fact]
    public void A_page_takes_as_few_reads_in_a_thick_book_as_in_a_thin_one()
    {
        int ReadsForLastPages(int count)
        {
            GreyImage[] pages = [.. Enumerable.Range(0, count).Select(i => new GreyImage(2, 1, [(byte)(i % 256), 200]))];
            string path = _scratch.Write($"{count}.tif", Book("LZW", pages));
            CountingFile file = null;
            ImageSource book = new InputSource(path, () => file = new CountingFile(path));
            Assert.Equal(count, ImageReader.CountFrames(book));
            return Enumerable.Range(count - 10, 10).Max(page =>
            {
                Assert.Equal(pages[page].Pixels, ImageReader.Read(book, page).Pixels);
                return file.Reads;
            });
        }

        Assert.InRange(ReadsForLastPages(1000), 1, 2 * ReadsForLastPages(10));
    }

    [Fact]
    public void A_book_that_was_written_again_is_not_taken_for_the_old_one()
    {
        Assert.Equal(2, ImageReader.CountFrames(_scratch.Write("book.tif", Book("LZW", Drawing.Waves, Drawing.Waves))));
        string path = _scratch.Write("book.tif", Book("Zip", new GreyImage(9, 9), new GreyImage(5, 5), Drawing.Waves));

        Assert.Equal(Drawing.Waves.Pixels, ImageReader.Read(path, 2).Pixels);
    }

    [Fact]
    public void The_smaller_levels_of_a_pyramid_are_not_pages()
    {
        using MagickImage image = new GreyImage(600, 400).InMagick();
        byte[] pyramid = image.ToByteArray(MagickFormat.Ptif);
        using var levels = new MagickImageCollection(pyramid);

        Assert.True(levels.Count > 1);
        Assert.Equal(1, ImageReader.CountFrames(_scratch.Write("pyramid.tif", pyramid)));
        Assert.Equal(600, ImageReader.Read(_scratch["pyramid.tif"]).Width);
    }

    [Fact]
    public void A_book_that_was_cut_short_is_refused_and_not_taken_for_a_thinner_one()
    {
        byte[] book = Book("LZW", Drawing.Waves, Drawing.Waves, Drawing.Waves);
        Assert.All(Enumerable.Range(1, 9), tenths => Assert.Contains("cut short", Assert.Throws<InputException>(
            () => ImageReader.CountFrames(_scratch.Write("cut.tif", book[..(book.Length * tenths / 10)]))).Cause));
    }

    [Fact]
    public void Pages_that_lead_round_in_a_circle_are_refused()
    {
        byte[] book = Book("LZW", Drawing.Waves);
        int directory = BitConverter.ToInt32(book, 4);
        book[4..8].CopyTo(book, directory + 2 + (12 * BitConverter.ToInt16(book, directory)));

        Assert.Throws<InputException>(() => ImageReader.CountFrames(_scratch.Write("circle.tif", book)));
    }

    [Theory, InlineData("LZW"), InlineData("Zip big msb tiled")]
    public void A_damaged_book_is_read_or_refused(string kind) =>
        Damage.To(Book(kind, Drawing.Of("#.#"), Drawing.Of("##/.#"))).Holds(bytes =>
        {
            var book = InputSource.InMemory("", bytes);
            Refusal.OrHarmless(() =>
            {
                int last = ImageReader.CountFrames(book) - 1;
                ImageReader.Read(InputSource.InMemory("", ImageReader.Detach(book, last, maxMegapixels: 1)), maxMegapixels: 1);
                ImageReader.Read(book, last, maxMegapixels: 1);
            });
        });

    /// <summary>The kind is a compression, and then any of: tiled, big, msb.</summary>
    private static byte[] Book(string kind, params GreyImage[] pages)
    {
        string[] words = kind.Split(' ');
        using var book = new MagickImageCollection(pages.Select(page => page.InMagick()));
        foreach (IMagickImage<byte> page in book)
        {
            page.Settings.Compression = Enum.Parse<CompressionMethod>(words[0]);
            page.Settings.SetDefine("tiff:endian", words.Contains("msb") ? "msb" : "lsb");
            page.Settings.SetDefine(words.Contains("tiled") ? "tiff:tile-geometry" : "tiff:rows-per-strip", "32x32");
        }

        return book.ToByteArray(words.Contains("big") ? MagickFormat.Tiff64 : MagickFormat.Tiff);
    }

    private sealed class CountingFile(string path) : FileStream(path, FileMode.Open, FileAccess.Read)
    {
        public int Reads { get; private set; }

        // In a subclass, reads into spans come here too.
        public override int Read(byte[] buffer, int offset, int count)
        {
            Reads++;
            return base.Read(buffer, offset, count);
        }
    }
}
