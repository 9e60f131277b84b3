using Akin.Imaging;

namespace Akin.Spotting;

/// <summary>Between boxes on scans, which users know, and passages of lines, which searches do.</summary>
internal static class Places
{
    /// <summary>The position of the one page that a name means.</summary>
    /// <exception cref="ArgumentException">There is none, or several.</exception>
    public static int PageNamed(this Catalogue book, string name) =>
        book.Find(name) is [int page] ? page : throw new ArgumentException(book.WhyNotFound(name));

    /// <summary>The text within a box, or the word at a point; null if there is none.</summary>
    /// <exception cref="ArgumentException">The place is on no page of the book.</exception>
    public static Finding? TextAt(this Catalogue book, Region region)
    {
        int page = book.PageNamed(region.Page);
        StoredPage stored = book.Pages[page].Stored;
        if (region.Width < 0 || region.Height < 0 || region.X >= stored.Width || region.Y >= stored.Height
            || (long)region.X + region.Width < 0 || (long)region.Y + region.Height < 0)
        {
            throw new ArgumentException(
                $"The place {region.X},{region.Y} is not on {stored.Name}, which has {stored.Width} x {stored.Height} pixels.");
        }

        Box box = region.Box with
        {
            Width = Math.Min(region.Width, stored.Width),
            Height = Math.Min(region.Height, stored.Height),
        };
        List<TextLine> lines = [.. book.Lines(page)];
        return Passage.At(lines, box) is { } passage ? new Finding(page, lines.IndexOf(passage.Line), passage, 0) : null;
    }

    public static Region Locate(this Catalogue book, Finding found) => Locate(book.Pages[found.Page].Stored, found.Passage);

    /// <summary>The words of a page, line by line.</summary>
    public static IEnumerable<Region> Words(this Catalogue book, int page) =>
        from line in book.Lines(page)
        from word in Word.FindAll(line.Ink)
        select Locate(book.Pages[page].Stored, Passage.Columns(line, word.From, word.To));

    private static Region Locate(StoredPage page, Passage passage) =>
        new(page.Name, passage.Locate().Within(page.Width, page.Height));
}
