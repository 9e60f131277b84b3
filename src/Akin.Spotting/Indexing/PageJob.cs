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

    public static Job<PageItem, EncodedPage> Create(IEngine engine, int maxMegapixels) => new(
        Kind,
        setup =>
        {
            setup.Write(engine.Encoder.Name);
            setup.Write(maxMegapixels);
        },
        page => Encode(engine, page, maxMegapixels),
        Items(maxMegapixels),
        Results(engine.Encoder))
    {
        Name = page => page.Frame is int frame ? $"{page.File.Name}#{frame + 1}" : page.File.Name,
    };

    public static IJob Read(BinaryReader setup)
    {
        string encoder = setup.ReadString();
        return Create(EngineRegistry.Create().First(engine => engine.Encoder.Name == encoder), setup.ReadInt32());
    }

    private static Codec<PageItem> Items(int maxMegapixels) => new(
        (writer, page) =>
        {
            writer.Write(page.File.Name);
            byte[] scan = page.Frame is int frame ? ImageReader.Detach(page.File, frame, maxMegapixels) : page.File.ReadAll();
            Bytes.Write(writer, scan);
        },
        reader => new PageItem(InputSource.InMemory(reader.ReadString(), Bytes.Read(reader)), null));

    private static Codec<EncodedPage> Results(EncoderId encoder) => new(
        (writer, page) =>
        {
            Codec.Value<(int, int, float, int)>().Write(writer, (page.Width, page.Height, page.TextHeight, page.Words));
            Bytes.Write(writer, page.Frames);
            Bytes.Many.Write(writer, page.LineImages);
        },
        reader =>
        {
            (int width, int height, float textHeight, int words) = Codec.Value<(int, int, float, int)>().Read(reader);
            return new EncodedPage(encoder, width, height, textHeight, words, Bytes.Read(reader), Bytes.Many.Read(reader));
        });

    private static EncodedPage Encode(IEngine engine, PageItem page, int maxMegapixels)
    {
        GreyImage scan = ImageReader.Read(page.File, page.Frame ?? 0, maxMegapixels);
        if (page.Overlay is null)
        {
            return engine.Encode(scan);
        }

        Directory.CreateDirectory(Path.GetDirectoryName(page.Overlay)!);
        using var overlay = new AtomicFile(page.Overlay);
        EncodedPage encoded = engine.Encode(scan, overlay.Stream);
        overlay.Commit();
        return encoded;
    }
}
