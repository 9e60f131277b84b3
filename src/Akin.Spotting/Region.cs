using System.Globalization;
using Akin.Imaging;

namespace Akin.Spotting;

/// <summary>A rectangle on a page, in the pixels of the image as a viewer shows it. One of no size is a point.</summary>
/// <param name="Page">The page's path below the folder that was indexed, with #N from 1 inside a multi-page file.</param>
/// <param name="X">The left edge.</param>
/// <param name="Y">The top edge.</param>
/// <param name="Width">The width.</param>
/// <param name="Height">The height.</param>
public sealed record Region(string Page, int X, int Y, int Width = 0, int Height = 0)
{
    internal Region(string page, Box box)
        : this(page, box.X, box.Y, box.Width, box.Height)
    {
    }

    internal Box Box => new(X, Y, Width, Height);

    /// <summary>As <see cref="Parse"/> reads it.</summary>
    internal string Spelled => FormattableString.Invariant($"{Page}:{X},{Y}{(Width > 0 ? $",{Width},{Height}" : "")}");

    /// <summary>Reads PAGE:X,Y or PAGE:X,Y,W,H. Null if the text is neither.</summary>
    internal static Region? Parse(string place)
    {
        // A page's name may hold colons itself.
        int colon = place.LastIndexOf(':');
        int[] numbers = Array.ConvertAll(
            place[(colon + 1)..].Split(','),
            text => int.TryParse(text, CultureInfo.InvariantCulture, out int number) ? number : -1);
        return (colon, numbers) switch
        {
            ( > 0, [>= 0 and int x, >= 0 and int y]) => new Region(place[..colon], x, y),
            ( > 0, [>= 0 and int x, >= 0 and int y, > 0 and int width, > 0 and int height]) =>
                new Region(place[..colon], x, y, width, height),
            _ => null,
        };
    }

    /// <summary>Whether the two are equal, or share more than half of what they cover together.</summary>
    internal bool IsSamePlace(Region other)
    {
        long width = Math.Min(Box.Right, other.Box.Right) - Math.Max(X, other.X);
        long height = Math.Min(Box.Bottom, other.Box.Bottom) - Math.Max(Y, other.Y);
        long areas = ((long)Width * Height) + ((long)other.Width * other.Height);
        return this == other || (Page == other.Page && width > 0 && height > 0 && 3 * width * height > areas);
    }
}
