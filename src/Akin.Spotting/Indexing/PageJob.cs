using Akin.Files;
using Akin.Imaging;
using Akin.Jobs;

namespace Akin.Spotting;

/// <summary>A page to read.</summary>
/// <param name="File">Its scan.</param>
/// <param name="Frame">Its number there, from 0; null if the file has no other.</param>
/// <param name="Overlay">Where to draw what was found, if anywhere. It does not travel.</param>
internal sealed record PageItem(ImageSource File, int? Frame, string? Overlay = null);

/// <summary>From scans to what an index keeps of them.</summary>
internal static class PageJob
{
    public const string Kind = "pages";

    private static readonly Codec<byte[]> Bytes = Codec.Values<byte>();

    public static Job<PageItem, EncodedPage> Create(EncodingSetup encoding, int maxMegapixels) => new(
        Kind,
        setup =>
        {
            encoding.Write(setup);
            setup.Write(maxMegapixels);
        },
        page => Encode(encoding, page, maxMegapixels),
        Items(maxMegapixels),
        encoding.Pages)
    {
        Name = page => page.Frame is int frame ? $"{page.File.Name}#{frame + 1}" : page.File.Name,
    };

    public static IJob Read(BinaryReader setup) => Create(EncodingSetup.Read(setup), setup.ReadInt32());

    private static Codec<PageItem> Items(int maxMegapixels) => new(
        (writer, page) =>
        {
            writer.Write(page.File.Name);
            byte[] scan = page.Frame is int frame ? ImageReader.Detach(page.File, frame, maxMegapixels) : page.File.ReadAll();
            Bytes.Write(writer, scan);
        },
        reader => new PageItem(InputSource.InMemory(reader.ReadString(), Bytes.Read(reader)), null));

    private static EncodedPage Encode(EncodingSetup encoding, PageItem page, int maxMegapixels)
    {
        GreyImage scan = ImageReader.Read(page.File, page.Frame ?? 0, maxMegapixels);
        if (page.Overlay is null)
        {
            return encoding.Engine.Encode(scan, encoding.Model);
        }

        Directory.CreateDirectory(Path.GetDirectoryName(page.Overlay)!);
        using var overlay = new AtomicFile(page.Overlay);
        EncodedPage encoded = encoding.Engine.Encode(scan, encoding.Model, overlay.Stream);
        overlay.Commit();
        return encoded;
    }
}
