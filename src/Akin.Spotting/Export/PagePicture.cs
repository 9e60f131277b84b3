using System.Numerics;
using Akin.Imaging;

namespace Akin.Spotting;

/// <summary>A page to look at. Where its scan is gone or has changed, the lines that the index keeps stand in.</summary>
internal static class PagePicture
{
    public static ColourImage Of(Catalogue book, int page, int maxMegapixels)
    {
        StoredPage stored = book.Pages[page].Stored;
        ImageReader.CheckSize(stored.Name, stored.Width, stored.Height, maxMegapixels);
        return Scan(stored, book.Scans, maxMegapixels) ?? new ColourImage(Redraw(stored, book.Lines(page)));
    }

    // An index may name any path, so a file is shown only if it is the one that was indexed.
    private static ColourImage? Scan(StoredPage page, ScanCheck check, int maxMegapixels)
    {
        try
        {
            (string path, int frame) = (page.Source.Path, page.Source.Frame);
            ColourImage? scan = check.IsUnchanged(page.Source) ? ImageReader.ReadColour(path, frame, maxMegapixels) : null;
            return (scan?.Width, scan?.Height) == (page.Width, page.Height) ? scan : null;
        }
        catch (InputException)
        {
            return null;
        }
    }

    private static GreyImage Redraw(StoredPage page, IEnumerable<TextLine> lines)
    {
        var picture = new GreyImage(page.Width, page.Height);
        picture.Pixels.Fill(byte.MaxValue);
        foreach (TextLine line in lines)
        {
            GreyImage print = TextLine.OnPaper(line.Ink);
            Box box = line.Placement.Locate(0, -TextLine.XHeight, print.Width, TextLine.Rows + TextLine.XHeight)
                .Within(page.Width, page.Height);
            for (int y = box.Y; y < box.Bottom; y++)
            {
                for (int x = box.X; x < box.Right; x++)
                {
                    Vector2 point = line.Placement.Find(new(x + 0.5f, y + 0.5f));
                    if (point.X > 0 && point.X < print.Width && point.Y is > 0 and < TextLine.Rows)
                    {
                        picture[x, y] = Math.Min(picture[x, y], (byte)Resampling.Sample(print, point.X, point.Y));
                    }
                }
            }
        }

        return picture;
    }
}
