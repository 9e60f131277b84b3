using Akin.Imaging;

namespace Akin.Spotting;

/// <summary>Cuts hits out of their scans. Where a scan is gone or changed, the index's own strip stands in.</summary>
internal static class HitPictures
{
    // The paper around a word, as a share of its height.
    private const float Margin = 0.25f;

    // In pixels: a higher picture is reduced.
    private const int UsualHeight = 96;

    /// <summary>A PNG for each hit. Each scan is read once.</summary>
    public static Dictionary<Hit, byte[]> Of(IEnumerable<Hit> hits, Catalogue book, WorkOptions work) =>
        work.Map("Cutting out the words", hits.GroupBy(hit => hit.Region.Page).ToList(), page =>
        {
            GreyImage? scan = book.Find(page.Key) is [int position] ? Read(book.Pages[position].Stored, work) : null;
            return page.Select(hit => (hit, Encode(scan is null ? FromStrip(hit.Passage) : FromScan(scan, hit.Region.Box))))
                .ToList();
        }).SelectMany(pictures => pictures).ToDictionary();

    private static GreyImage? Read(StoredPage page, WorkOptions work)
    {
        try
        {
            bool isSame = new FileInfo(page.Source.Path) is { Exists: true } file && file.Length == page.Source.Bytes;
            return isSame ? ImageReader.Read(page.Source.Path, page.Source.Frame, work.MaxMegapixels) : null;
        }
        catch (InputException)
        {
            return null;
        }
    }

    private static GreyImage FromScan(GreyImage scan, Box box)
    {
        int margin = (int)(Margin * box.Height);
        GreyImage word =
            Resampling.Crop(scan, Box.FromEdges(box.X - margin, box.Y - margin, box.Right + margin, box.Bottom + margin));
        return Resampling.Shrink(word, word.Height / UsualHeight);
    }

    private static GreyImage FromStrip(Passage passage)
    {
        GreyImage word = passage.Widen(2).Picture();
        foreach (ref byte pixel in word.Pixels)
        {
            pixel = (byte)(255 - (255 * pixel / TextLine.FullInk));
        }

        return word;
    }

    private static byte[] Encode(GreyImage picture)
    {
        using var stream = new MemoryStream();
        Png.Write(stream, picture);
        return stream.ToArray();
    }
}
