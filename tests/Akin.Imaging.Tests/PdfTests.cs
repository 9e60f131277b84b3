using System.Text;
using Akin.Files;
using ImageMagick;
using static System.FormattableString;

namespace Akin.Imaging.Tests;

public sealed class PdfTests
{
    private static readonly GreyImage Waves = Drawing.Waves;
    private static readonly GreyImage Ink = Drawing.Of(197, 131, (x, y) => x / 7 % 3 == 0 || x == 2 * y);

    [Theory, InlineData(72), InlineData(200), InlineData(300), InlineData(600)]
    public void A_scan_keeps_its_own_pixels_at_any_resolution(int dpi)
    {
        InputSource book = Book(Scan(Waves, "Jpeg", dpi), Scan(Ink, "G4", dpi), Scan(Waves, "raw", dpi));

        Assert.Equal(3, ImageReader.CountFrames(book));
        Assert.InRange(Drawing.Difference(Waves, ImageReader.Read(book, 0)), 0, 2);
        Assert.Equal(0, Drawing.Difference(Ink, ImageReader.Read(book, 1)));
        Assert.Equal(0, Drawing.Difference(Waves, ImageReader.Read(book, 2)));
    }

    [Fact]
    public void Colours_come_as_red_green_and_blue()
    {
        ColourImage page = ImageReader.ReadColour(Book(new Page(9, 9, "1 0.6 0.2 rg 0 0 9 9 re f")));
        Assert.Equal((255, 153, 51, 172), (page.Red[5, 5], page.Green[5, 5], page.Blue[5, 5], page.Grey[5, 5]));
    }

    [Theory, InlineData(90), InlineData(180), InlineData(270)]
    public void A_rotated_page_is_shown_as_a_viewer_shows_it(int degrees)
    {
        using MagickImage turned = Waves.InMagick();
        turned.Rotate(degrees);
        GreyImage read = ImageReader.Read(Book(Scan(Waves, "raw") with { Rotation = degrees }));

        Assert.Equal(0, Drawing.Difference(PixelConversion.From(turned, withColour: false).Grey, read));
    }

    [Theory, InlineData(144, 72, 600), InlineData(20_000, 100, 5000)]
    public void A_blank_page_is_white_and_later_pages_keep_their_numbers(int width, int height, int pixels)
    {
        InputSource book = Book(new Page(width, height, ""), Scan(Ink, "G4"));
        GreyImage blank = ImageReader.Read(book, 0);

        Assert.Equal((pixels, -1), (blank.Width, blank.Pixels.IndexOfAnyExcept(byte.MaxValue)));
        Assert.Equal(Ink.Pixels, ImageReader.Read(book, 1).Pixels);
    }

    [Theory]
    [InlineData("BT /F 9 Tf 3 Tr 5 5 Td (found by OCR) Tj ET", 96)]
    [InlineData("BT /F 9 Tf 5 5 Td (typeset) Tj ET", 400)]
    [InlineData("96 0 0 64 0 0 cm /Scan Do", 400)]
    public void A_coarse_ground_under_text_or_another_layer_does_not_set_the_resolution(string above, int width)
    {
        Page ground = Scan(Waves, "raw", dpi: 72);
        Assert.Equal(width, ImageReader.Read(Book(ground with { Drawing = $"{ground.Drawing} {above}" })).Width);
    }

    [Fact]
    public void A_detached_page_is_a_pdf_of_that_page_alone()
    {
        InputSource book = Book(Scan(Waves, "Jpeg") with { Rotation = 90 }, Scan(Ink, "G4"), new(9, 9, ""), Scan(Ink, "raw"));
        Assert.All([0, 1, 2], page =>
        {
            byte[] bytes = ImageReader.Detach(book, page, maxMegapixels: 1);
            var detached = InputSource.InMemory("", bytes);

            Assert.InRange(bytes.Length, 0, Ink.Pixels.Length / 4);
            Assert.Equal(1, ImageReader.CountFrames(detached));
            Assert.Equal(0, Drawing.Difference(ImageReader.Read(book, page), ImageReader.Read(detached)));
        });
    }

    [Fact]
    public void A_page_over_the_limit_is_refused_and_the_others_are_read()
    {
        InputSource book = Book(Scan(Ink, "G4"), Scan(new GreyImage(1200, 1000), "G4"), new Page(720, 720, ""));

        Assert.Equal(Ink.Pixels, ImageReader.Read(book, 0, maxMegapixels: 1).Pixels);
        Assert.StartsWith("1200 x 1000", Assert.Throws<InputException>(() => ImageReader.Read(book, 1, 1)).Cause);
        Assert.StartsWith("3000 x 3000", Assert.Throws<InputException>(() => ImageReader.Read(book, 2, 1)).Cause);
        Assert.Equal("There is no page 4.", Assert.Throws<InputException>(() => ImageReader.Read(book, 3)).Cause);
    }

    [Theory, InlineData(""), InlineData("%%EOF\n")]
    public void A_file_cut_short_is_refused_even_if_it_has_an_early_end_mark(string mark)
    {
        byte[] whole = Write(mark, Scan(Waves, "Jpeg"), Scan(Waves, "Jpeg"));

        Assert.Equal(2, ImageReader.CountFrames(InputSource.InMemory("", whole)));
        Assert.All(Enumerable.Range(1, 9), tenths => Assert.Contains("cut short", Assert.Throws<InputException>(
            () => ImageReader.Read(InputSource.InMemory("", whole[..(whole.Length * tenths / 10)]))).Cause));
    }

    [Fact]
    public void A_locked_file_asks_for_a_copy_without_the_password()
    {
        string key = new('0', 64), text = Encoding.Latin1.GetString(Write("", Scan(Ink, "G4")));
        string locked = text.Replace("/Root", $"/Encrypt<</Filter/Standard/V 1/R 2/P -4/O<{key}>/U<{key}>>>/ID[<00><00>]/Root");

        Assert.Contains("password", Assert.Throws<InputException>(
            () => ImageReader.Read(InputSource.InMemory("", Encoding.Latin1.GetBytes(locked)))).Cause);
    }

    [Fact]
    public void A_damaged_file_is_read_or_refused() => Damage.To(Write("", Scan(Ink, "G4"), Scan(Waves, "Jpeg"))).Holds(bytes =>
        Refusal.OrHarmless(() =>
        {
            var book = InputSource.InMemory("", bytes);
            ImageReader.Detach(book, ImageReader.CountFrames(book) - 1, maxMegapixels: 1);
            ImageReader.Read(book, 0, maxMegapixels: 1);
        }));

    [Fact]
    public void Several_threads_may_read_one_book()
    {
        InputSource book = Book(Scan(Ink, "G4"), Scan(Waves, "raw"));
        Parallel.For(0, 100, new ParallelOptions { MaxDegreeOfParallelism = 4 }, i =>
            Assert.Equal((i % 2 == 0 ? Ink : Waves).Pixels, ImageReader.Read(book, i % 2).Pixels));
    }

    private static Page Scan(GreyImage image, string encoding, int dpi = 300)
    {
        using MagickImage magick = image.InMagick();
        string fax = $"/K -1/Columns {image.Width}/BlackIs1 true";
        (string filter, byte[] bytes) = encoding switch
        {
            "Jpeg" => ("8/Filter/DCTDecode", magick.ToByteArray(MagickFormat.Jpeg)),
            "G4" => ($"1/Filter/CCITTFaxDecode/DecodeParms<<{fax}>>", magick.ToByteArray(MagickFormat.Group4)),
            _ => ("8", image.Pixels.ToArray()),
        };
        (double width, double height) = (Math.Round(image.Width * 72.0 / dpi, 4), Math.Round(image.Height * 72.0 / dpi, 4));
        return new Page(width, height, Invariant($"q {width} 0 0 {height} 0 0 cm /Scan Do Q"))
        {
            Image = Stream(
                $"/Subtype/Image/Width {image.Width}/Height {image.Height}/ColorSpace/DeviceGray/BitsPerComponent {filter}",
                Encoding.Latin1.GetString(bytes)),
        };
    }

    private static string Stream(string entries, string data) => $"<<{entries}/Length {data.Length}>>\nstream\n{data}\nendstream";

    private static InputSource Book(params Page[] pages) => InputSource.InMemory("book.pdf", Write("", pages));

    private static byte[] Write(string afterHeader, params Page[] pages)
    {
        string kids = string.Join(' ', pages.Select((_, i) => $"{3 + (3 * i)} 0 R"));
        List<string> objects = ["<</Type/Catalog/Pages 2 0 R>>", $"<</Type/Pages/Count {pages.Length}/Kids[{kids}]>>"];
        foreach (Page page in pages)
        {
            string resources = $"/XObject<</Scan {objects.Count + 3} 0 R>>/Font<</F<</Subtype/Type1/BaseFont/Courier>>>>";
            string shape = Invariant($"/MediaBox[0 0 {page.Width} {page.Height}]/Rotate {page.Rotation}");
            objects.Add($"<</Type/Page/Parent 2 0 R{shape}/Contents {objects.Count + 2} 0 R/Resources<<{resources}>>>>");
            objects.AddRange(Stream("", page.Drawing), page.Image);
        }

        (string body, string table) = ($"%PDF-1.4\n{afterHeader}", $"xref\n0 {objects.Count + 1}\n0000000000 65535 f \n");
        foreach ((int index, string content) in objects.Index())
        {
            table += $"{body.Length:D10} 00000 n \n";
            body += $"{index + 1} 0 obj\n{content}\nendobj\n";
        }

        return Encoding.Latin1.GetBytes(
            $"{body}{table}trailer<</Size {objects.Count + 1}/Root 1 0 R>>\nstartxref\n{body.Length}\n%%EOF\n");
    }

    private sealed record Page(double Width, double Height, string Drawing, string Image = "null", int Rotation = 0);
}
