using Akin.Imaging;

namespace Akin.Spotting.Gradient;

/// <summary>
/// Tells text from pictures. A picture is a large, dense piece of ink with the pieces that it encloses, or a field of dots.
/// </summary>
internal static class Pictures
{
    // The least ink density of a picture's box. A frame or a border has less, and what it encloses is kept as text.
    private const float LeastDensity = 0.12f;

    // In x-heights. A narrower piece is a rule or an edge, whose box may reach into the text when it leans.
    private const float LeastSide = 6;

    // The side, in x-heights, of the cells in which halftone dots are counted. Text has at most about one component per
    // square x-height.
    private const float SquareSide = 10;
    private const float MostPieces = 3 * SquareSide * SquareSide;

    /// <summary>The page's ink without the large pieces, and without what lies within those that are pictures.</summary>
    public static List<InkComponent> Remove(PageInk page, Func<InkComponent, bool> isLarge)
    {
        ILookup<bool, InkComponent> bySize = page.Components.ToLookup(isLarge);
        Box[] pictures = [.. from piece in bySize[true]
                             where Math.Min(piece.Box.Width, piece.Box.Height) >= LeastSide * page.TextHeight
                             where piece.Shape.Area >= LeastDensity * piece.Box.Width * piece.Box.Height
                             select piece.Box];
        int side = (int)Math.Max(1, SquareSide * page.TextHeight);
        (int, int) Square(InkComponent piece) => (piece.Box.X / side, piece.Box.Y / side);
        HashSet<(int, int)> dotted = [.. from square in bySize[false].GroupBy(Square)
                                         where square.Count() > MostPieces
                                         where !BaselineEvidence.Of(square, page.TextHeight).IsLevel
                                         select square.Key];
        bool IsInPicture(InkComponent piece) =>
            dotted.Contains(Square(piece)) || Array.Exists(pictures, picture => picture.Union(piece.Box) == picture);
        return [.. bySize[false].Where(piece => !IsInPicture(piece))];
    }
}
