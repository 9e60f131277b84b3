using Akin.Imaging;

namespace Akin.Spotting;

/// <summary>Tells a negative, such as a microfilm, from a page with wide dark borders.</summary>
internal static class Polarity
{
    // Along the page's shorter side, and along a tile's.
    private const int TilesAcross = 24;
    private const int SamplesAcross = 16;

    // In pixels. A smaller tile could lie within one stroke.
    private const int SmallestTile = 64;

    // Along either side. A sliver's tiles are tiny, so only some of them are looked at.
    private const int MostTiles = 4096;

    /// <summary>The page as dark ink on light paper.</summary>
    public static GreyImage DarkOnLight(GreyImage page) => InkIsLight(page)
        ? new GreyImage(page.Width, page.Height, Array.ConvertAll(page.Pixels.ToArray(), grey => (byte)~grey))
        : page;

    // Wherever there is text, ink is the minority, so a tile's greys trail off towards it. Borders fill few tiles partly.
    private static bool InkIsLight(GreyImage page)
    {
        int shorter = Math.Min(page.Width, page.Height);
        int side = Math.Max(shorter / TilesAcross, Math.Min(SmallestTile, shorter));
        int step = Math.Max(side, Math.Max(page.Width, page.Height) / MostTiles);
        int[] greys = new int[SamplesAcross * SamplesAcross];
        double votes = 0;
        for (int top = 0; top + side <= page.Height; top += step)
        {
            for (int left = 0; left + side <= page.Width; left += step)
            {
                for (int i = 0; i < greys.Length; i++)
                {
                    (int row, int column) = int.DivRem(i, SamplesAcross);
                    greys[i] = page[left + (column * side / SamplesAcross), top + (row * side / SamplesAcross)];
                }

                votes += Vote(greys);
            }
        }

        return votes > 0;
    }

    /// <summary>The spread of some greys, with the sign of their skewness.</summary>
    private static double Vote(int[] greys)
    {
        double mean = greys.Average();
        (double variance, double skew) = (0, 0);
        foreach (int grey in greys)
        {
            double offset = grey - mean;
            variance += offset * offset;
            skew += offset * offset * offset;
        }

        return Math.Sign(skew) * Math.Sqrt(variance);
    }
}
