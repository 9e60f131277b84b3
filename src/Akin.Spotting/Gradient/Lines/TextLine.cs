using Akin.Imaging;

namespace Akin.Spotting.Gradient;

/// <summary>
/// The image of a line of text, called a strip: straightened, upright, at one size, and clear of its neighbours.
/// Everything that is searched is worked out from strips, so a search needs no scan.
/// </summary>
/// <param name="Ink">How much ink each pixel has, from 0 to <see cref="FullInk"/>.</param>
/// <param name="Placement">Where the strip lies on the scan.</param>
internal sealed record TextLine(GreyImage Ink, LinePlacement Placement)
{
    /// <summary>The height of small letters, in the strip's pixels.</summary>
    public const int XHeight = 16;

    public const int Rows = 40;

    /// <summary>The first row below the baseline.</summary>
    public const int BaselineRow = 30;

    /// <summary>The first row of small letters.</summary>
    public const int MeanlineRow = BaselineRow - XHeight;

    public const int FullInk = 3 * InkStep;

    /// <summary>
    /// The step between a line's four levels of ink. More levels double the size of an index and find no more hits.
    /// </summary>
    public const int InkStep = 5;

    /// <summary>Whether a pixel is ink in the binary image.</summary>
    public static bool IsInk(byte pixel) => pixel >= InkStep;

    /// <summary>Ink as black on white.</summary>
    public static GreyImage OnPaper(GreyImage ink) =>
        new(ink.Width, ink.Height, Array.ConvertAll(ink.Pixels.ToArray(), level => (byte)(255 - (255 * level / FullInk))));

    /// <summary>The box on the scan around the ink of these columns.</summary>
    public Box Locate(int from, int to)
    {
        (int top, int bottom) = (0, Rows);
        bool IsBlank(int row) => !Ink.Row(row)[from..to].ContainsAnyInRange((byte)InkStep, (byte)FullInk);
        while (top < MeanlineRow && IsBlank(top))
        {
            top++;
        }

        while (bottom > BaselineRow && IsBlank(bottom - 1))
        {
            bottom--;
        }

        return Placement.Locate(from, top, to, bottom);
    }
}
