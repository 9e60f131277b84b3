using Akin.Files;
using Akin.Imaging;
using Akin.Jobs;

namespace Akin.Spotting;

/// <summary>A page to analyse.</summary>
/// <param name="File">Its scan.</param>
/// <param name="Frame">Its number there, from 0; null if the file has no other.</param>
/// <param name="Overlay">Where to draw what was found, if anywhere. It does not travel.</param>
internal sealed record PageItem(ImageSource File, int? Frame, string? Overlay = null);

/// <summary>From scans to what an index keeps of them.</summary>
internal static class PageJob
{
    public const string Kind = "pages";

    private static readonly Codec<byte[]> Bytes = Codec.Values<byte>();

    private static readonly Codec<PageRecord> Records = new(
        (writer, page) =>
        {
            Codec.Value<(int, int, float, int)>().Write(writer, (page.Width, page.Height, page.TextHeight, page.Words));
            Bytes.Many.Write(writer, page.Lines);
            Bytes.Many.Write(writer, page.Sketch.ToBytes());
        },
        reader =>
        {
            (int width, int height, float textHeight, int words) = Codec.Value<(int, int, float, int)>().Read(reader);
            byte[][] lines = Bytes.Many.Read(reader);
            return new PageRecord(width, height, textHeight, words, lines, PageSketch.FromBytes(Bytes.Many.Read(reader)));
        });

    public static Job<PageItem, PageRecord> Create(int maxMegapixels) =>
        new(Kind, writer => writer.Write(maxMegapixels), page => Analyse(page, maxMegapixels), Items(maxMegapixels), Records)
        {
            Name = page => page.Frame is int frame ? $"{page.File.Name}#{frame + 1}" : page.File.Name,
        };

    public static IJob Read(BinaryReader setup) => Create(setup.ReadInt32());

    private static Codec<PageItem> Items(int maxMegapixels) => new(
        (writer, page) =>
        {
            writer.Write(page.File.Name);
            byte[] scan = page.Frame is int frame ? ImageReader.Detach(page.File, frame, maxMegapixels) : page.File.ReadAll();
            Bytes.Write(writer, scan);
        },
        reader => new PageItem(InputSource.InMemory(reader.ReadString(), Bytes.Read(reader)), null));

    private static PageRecord Analyse(PageItem page, int maxMegapixels)
    {
        GreyImage scan = ImageReader.Read(page.File, page.Frame ?? 0, maxMegapixels);
        TextLine[] lines = PageRecord.FindLines(scan);
        if (page.Overlay is not null)
        {
            Directory.CreateDirectory(Path.GetDirectoryName(page.Overlay)!);
            AtomicFile.Write(page.Overlay, stream => Overlay.Write(stream, scan, lines));
        }

        return PageRecord.Of(scan.Width, scan.Height, lines);
    }
}
