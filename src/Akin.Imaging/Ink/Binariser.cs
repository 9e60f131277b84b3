namespace Akin.Imaging;

/// <summary>Separates ink from background by a global threshold, whichever of the two is darker.</summary>
internal static class Binariser
{
    // Grey levels. Dark and light that are on average closer than this are the grain of blank paper.
    private const int LeastContrast = 16;

    // A background that holds this share of the border needs no further evidence.
    private const double ClearBorder = 0.97;

    /// <summary>The ink, or null if the image is blank.</summary>
    public static InkMask? FindInk(GreyImage image)
    {
        if (Split(image) is not (int threshold, _))
        {
            return null;
        }

        var mask = new InkMask(image.Width, image.Height);
        ReadOnlySpan<byte> pixels = image.Pixels;
        Span<bool> dark = mask.Pixels;
        for (int i = 0; i < pixels.Length; i++)
        {
            dark[i] = pixels[i] <= threshold;
        }

        if (IsBackground(mask))
        {
            mask.Invert();
        }

        return mask;
    }

    /// <summary>
    /// Otsu's threshold: the lightest level of the dark class, and the share of the variance that the two classes explain.
    /// </summary>
    /// <returns>Null if the image is blank.</returns>
    public static (int Threshold, double Explained)? Split(GreyImage image)
    {
        int[] counts = new int[256];
        foreach (byte level in image.Pixels)
        {
            counts[level]++;
        }

        double total = image.Pixels.Length, totalSum = counts.Select((count, level) => (double)count * level).Sum();
        double dark = 0, darkSum = 0;
        (double Variance, double Contrast, int Level) best = default;
        for (int level = 0; (dark += counts[level]) < total; level++)
        {
            darkSum += (double)counts[level] * level;
            double contrast = ((totalSum - darkSum) / (total - dark)) - (darkSum / Math.Max(dark, 1));
            double variance = dark * (total - dark) * contrast * contrast;
            best = variance > best.Variance ? (variance, contrast, level) : best;
        }

        // Masks are often stored as 0 and 1.
        bool isMask = counts[0] > 0 && counts.Count(count => count > 0) == 2;
        double scatter = counts.Select((count, level) => count * Math.Pow(level - (totalSum / total), 2)).Sum();
        return best.Contrast >= LeastContrast || isMask ? (best.Level, best.Variance / total / scatter) : null;
    }

    /// <summary>Whether next to none of the outermost pixels are ink.</summary>
    public static bool HasClearBorder(InkMask ink) => BorderShare(ink) <= 1 - ClearBorder;

    // The share of the outermost pixels that are set.
    private static double BorderShare(InkMask mask)
    {
        int count = mask.Row(0).Count(true) + mask.Row(mask.Height - 1).Count(true);
        for (int y = 0; y < mask.Height; y++)
        {
            count += (mask[0, y] ? 1 : 0) + (mask[mask.Width - 1, y] ? 1 : 0);
        }

        return count / (2.0 * (mask.Width + mask.Height));
    }

    // In a tight crop the ink may hold most of the image and of its border. It still tends to leave the corners to the
    // background, and to stay connected while it splits the background. Each of these cues votes from -1 to 1.
    private static bool IsBackground(InkMask mask)
    {
        double border = BorderShare(mask);
        if (border is >= ClearBorder or <= 1 - ClearBorder)
        {
            return border >= ClearBorder;
        }

        (int right, int bottom) = (mask.Width - 1, mask.Height - 1);
        ReadOnlySpan<bool> corners = [mask[0, 0], mask[right, 0], mask[0, bottom], mask[right, bottom]];
        double wholeness = LargestComponentShare(mask);
        mask.Invert();
        double otherWholeness = LargestComponentShare(mask);
        mask.Invert();
        return ((2 * border) - 1) + ((corners.Count(true) / 2.0) - 1) + (2 * (otherWholeness - wholeness)) > 0;
    }

    // The share of the largest piece, which is seldom under a half.
    private static double LargestComponentShare(InkMask mask)
    {
        Component[] pieces = Component.FindAll(mask);
        return (double)pieces.Max(piece => piece.Area) / pieces.Sum(piece => piece.Area);
    }
}
