using System.IO.Compression;
using System.Text;
using Akin.Imaging;
using ImageMagick;

namespace Akin.Testing;

/// <summary>Puts scans into one multi-page file.</summary>
internal static class Binder
{
    /// <summary>A PDF or a TIFF, by the path's extension.</summary>
    public static string Bind(string path, IEnumerable<GreyImage> pages, int dpi = 300)
    {
        File.WriteAllBytes(path, Path.GetExtension(path) == ".pdf" ? Pdf([.. pages], dpi) : Tiff(pages, dpi));
        return path;
    }

    public static GreyImage Blank(int width = 200, int height = 300) =>
        new(width, height, [.. Enumerable.Repeat((byte)240, width * height)]);

    private static byte[] Tiff(IEnumerable<GreyImage> pages, int dpi)
    {
        using var frames = new MagickImageCollection();
        foreach (GreyImage page in pages)
        {
            MagickImage frame = Png.Load([.. page.Pixels], page.Width, page.Height);
            frame.Density = new Density(dpi, DensityUnit.PixelsPerInch);
            frames.Add(frame);
        }

        return frames.ToByteArray(MagickFormat.Tiff);
    }

    // As scanners write it: each page is one image that fills it. Latin-1 keeps one byte a character.
    private static byte[] Pdf(GreyImage[] pages, int dpi)
    {
        string kids = string.Join(' ', pages.Select((_, page) => $"{3 + (3 * page)} 0 R"));
        List<string> objects = ["<</Type/Catalog/Pages 2 0 R>>", $"<</Type/Pages/Count {pages.Length}/Kids[{kids}]>>"];
        foreach (GreyImage page in pages)
        {
            string Points(int pixels) => FormattableString.Invariant($"{72.0 * pixels / dpi:F4}");
            (string width, string height, int own) = (Points(page.Width), Points(page.Height), objects.Count + 1);
            string resources = $"/Resources<</XObject<</Scan {own + 2} 0 R>>>>";
            string image = $"/Subtype/Image/Width {page.Width}/Height {page.Height}/ColorSpace/DeviceGray/BitsPerComponent 8";
            objects.Add($"<</Type/Page/Parent 2 0 R/MediaBox[0 0 {width} {height}]/Contents {own + 1} 0 R{resources}>>");
            objects.Add(Packed("", Encoding.ASCII.GetBytes($"{width} 0 0 {height} 0 0 cm /Scan Do")));
            objects.Add(Packed(image, page.Pixels));
        }

        (string body, string table) = ("%PDF-1.4\n", $"xref\n0 {objects.Count + 1}\n0000000000 65535 f \n");
        foreach ((int index, string content) in objects.Index())
        {
            table += $"{body.Length:D10} 00000 n \n";
            body += $"{index + 1} 0 obj\n{content}\nendobj\n";
        }

        string trailer = $"trailer\n<</Size {objects.Count + 1}/Root 1 0 R>>\nstartxref\n{body.Length}\n%%EOF\n";
        return Encoding.Latin1.GetBytes(body + table + trailer);
    }

    private static string Packed(string entries, ReadOnlySpan<byte> content)
    {
        using var packed = new MemoryStream();
        using (var packer = new ZLibStream(packed, CompressionLevel.Fastest, leaveOpen: true))
        {
            packer.Write(content);
        }

        string bytes = Encoding.Latin1.GetString(packed.ToArray());
        return $"<<{entries}/Filter/FlateDecode/Length {bytes.Length}>>\nstream\n{bytes}\nendstream";
    }
}
