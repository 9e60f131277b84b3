using ImageMagick;

namespace Akin.Imaging;

/// <summary>The formats that Akin reads. ImageMagick knows many more, some of which run scripts or open other files.</summary>
/// <remarks>It would hand a PDF to Ghostscript, so it is never given one: see <see cref="PdfFile"/>.</remarks>
internal static class ImageFormats
{
    public const string Names = "PNG, JPEG, TIFF, JPEG 2000, GIF, BMP, PNM, WebP or PDF";

    /// <summary>
    /// The format that the stream's first bytes announce, if it is one of them. Leaves the stream at its start.
    /// </summary>
    public static MagickFormat? Detect(Stream stream)
    {
        Span<byte> start = stackalloc byte[12];
        start = start[..stream.ReadAtLeast(start, start.Length, throwOnEndOfStream: false)];
        stream.Position = 0;
        return start switch
        {
            [0x89, (byte)'P', (byte)'N', (byte)'G', ..] => MagickFormat.Png,
            [0xFF, 0xD8, 0xFF, ..] => MagickFormat.Jpeg,
            [(byte)'I', (byte)'I', 42, 0, ..] or [(byte)'M', (byte)'M', 0, 42, ..] => MagickFormat.Tiff,
            [(byte)'I', (byte)'I', 43, 0, ..] or [(byte)'M', (byte)'M', 0, 43, ..] => MagickFormat.Tiff64,
            [0, 0, 0, 12, (byte)'j', (byte)'P', ..] => MagickFormat.Jp2,
            [0xFF, 0x4F, 0xFF, 0x51, ..] => MagickFormat.J2k,
            [(byte)'B', (byte)'M', _, _, _, _, 0, 0, ..] => MagickFormat.Bmp,
            [(byte)'P', >= (byte)'1' and <= (byte)'6', byte next, ..] when char.IsWhiteSpace((char)next) => MagickFormat.Pnm,
            _ when start.StartsWith("GIF87a"u8) || start.StartsWith("GIF89a"u8) => MagickFormat.Gif,
            _ when start.StartsWith("RIFF"u8) && start.EndsWith("WEBP"u8) => MagickFormat.WebP,
            _ when start.StartsWith("%PDF-"u8) => MagickFormat.Pdf,
            _ => null,
        };
    }
}
