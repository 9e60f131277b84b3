using Akin.Imaging;

namespace Akin.Spotting;

/// <summary>Tells text from pictures. A picture is a large, dense piece of ink, with the small pieces that it encloses.</summary>
internal static class Pictures
{
    // A frame or a page's border inks less of its box than this, and what it encloses is text.
    private const float LeastDensity = 0.12f;

    // In x-heights. A narrower piece is a rule or an edge, whose box may reach into the text when it leans.
    private const float LeastSide = 6;

    /// <summary>The page's ink without the large pieces, and without what lies within those that are pictures.</summary>
    public static List<Blot> Remove(PageInk page, Func<Blot, bool> isLarge)
    {
        ILookup<bool, Blot> bySize = page.Blots.ToLookup(isLarge);
        Box[] pictures = [.. from blot in bySize[true]
                             where Math.Min(blot.Box.Width, blot.Box.Height) >= LeastSide * page.TextHeight
                             where blot.Shape.Area >= LeastDensity * blot.Box.Width * blot.Box.Height
                             select blot.Box];
        return [.. bySize[false].Where(blot => !Array.Exists(pictures, picture => picture.Union(blot.Box) == picture))];
    }
}
