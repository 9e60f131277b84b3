using System.Numerics;
using Akin.Imaging;

namespace Akin.Spotting.Gradient;

/// <summary>A page deskewed and rescaled. The scale comes from its measured x-height, never from its DPI.</summary>
/// <param name="Ink">The ink of the turned page.</param>
/// <param name="ToScan">Takes a point of the turned page to the scan.</param>
internal sealed record UprightPage(PageInk Ink, Matrix3x2 ToScan)
{
    // The first pass is downsampled to at most this many pixels, so that a huge scan costs little more than its decoding.
    private const double MostPixelsAtFirst = 12e6;

    // The initial estimate of a page's width, in x-heights.
    private const float PageWidthInHeights = 70;

    // Smaller letters are enlarged, since their strokes break when binarised. Larger ones only cost time.
    private const float SmallestHeight = 13;
    private const float LargestHeight = 44;
    private const float IdealHeight = 22;

    // A smaller skew is not corrected, since line tracking copes with it.
    private const float LargestSkewDegrees = 2;

    /// <param name="scan">The page.</param>
    /// <param name="expectedHeight">A guess at the x-height in pixels, for an image that is not a whole page.</param>
    public static UprightPage From(GreyImage scan, float? expectedHeight = null)
    {
        scan = Polarity.DarkOnLight(scan);
        GreyImage reduced = Resampling.ShrinkTo(scan, MostPixelsAtFirst);
        int factor = scan.Width / reduced.Width;
        float guess = expectedHeight / factor
            ?? Math.Max(SmallestHeight, Math.Min(reduced.Width, reduced.Height) / PageWidthInHeights);
        var ink = new PageInk(reduced, guess);
        float skew = Skew.Measure(ink);
        bool level = Math.Abs(float.RadiansToDegrees(skew)) <= LargestSkewDegrees;
        if (ink.TextHeight == 0 || (level && ink.TextHeight is >= SmallestHeight and <= LargestHeight))
        {
            bool guessedWell = ink.TextHeight == 0 || ink.TextHeight / guess is > 0.6f and < 1.6f;
            return new UprightPage(guessedWell ? ink : new PageInk(reduced, ink.TextHeight), Matrix3x2.CreateScale(factor));
        }

        return Resample(scan, ink.TextHeight * factor, level ? 0 : skew);
    }

    private static UprightPage Resample(GreyImage scan, float textHeight, float skew)
    {
        GreyImage reduced = Resampling.Shrink(scan, textHeight > LargestHeight ? (int)MathF.Round(textHeight / IdealHeight) : 1);
        int factor = scan.Width / reduced.Width;

        // Enlarging a page that is large already would take its memory for little gain.
        float zoom = textHeight < SmallestHeight && (double)scan.Width * scan.Height <= MostPixelsAtFirst ? 2 : 1;
        (float sin, float cos) = MathF.SinCos(Math.Abs(skew));
        (int width, int height) = (reduced.Width, reduced.Height);
        Vector2 size = zoom * new Vector2((width * cos) + (height * sin), (width * sin) + (height * cos));
        Matrix3x2 toReduced = Matrix3x2.CreateTranslation(-size / 2)
            * Matrix3x2.CreateScale(1 / zoom) * Matrix3x2.CreateRotation(skew)
            * Matrix3x2.CreateTranslation(width / 2f, height / 2f);
        GreyImage upright = toReduced.IsIdentity ? reduced : Resampling.Warp(reduced, toReduced, (int)size.X, (int)size.Y);
        return new UprightPage(new PageInk(upright, textHeight * zoom / factor), toReduced * Matrix3x2.CreateScale(factor));
    }
}
