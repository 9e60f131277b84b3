using Akin.Imaging;

namespace Akin.Spotting;

/// <summary>Tells a negative, such as a microfilm, from a page with wide dark borders.</summary>
internal static class Polarity
{
    private const int TilesAcross = 24;
    private const int SamplesAcross = 16;

    /// <summary>The page as dark ink on light paper.</summary>
    public static GreyImage DarkOnLight(GreyImage page) => InkIsLight(page)
        ? new GreyImage(page.Width, page.Height, Array.ConvertAll(page.Pixels.ToArray(), grey => (byte)~grey))
        : page;

    // Wherever there is text, ink is the minority, so a tile's greys trail off towards it. Borders fill few tiles partly.
    private static bool InkIsLight(GreyImage page)
    {
        int shorter = Math.Min(page.Width, page.Height);
        int side = Math.Max(shorter / TilesAcross, Math.Min(SamplesAcross * 4, shorter));
        int[] greys = new int[SamplesAcross * SamplesAcross];
        double votes = 0;
        for (int top = 0; top + side <= page.Height; top += side)
        {
            for (int left = 0; left + side <= page.Width; left += side)
            {
                for (int i = 0; i < greys.Length; i++)
                {
                    (int row, int column) = int.DivRem(i, SamplesAcross);
                    greys[i] = page[left + (column * side / SamplesAcross), top + (row * side / SamplesAcross)];
                }

                double mean = greys.Average();
                (double variance, double skew) = (0, 0);
                foreach (int grey in greys)
                {
                    double offset = grey - mean;
                    variance += offset * offset;
                    skew += offset * offset * offset;
                }

                votes += Math.Sign(skew) * Math.Sqrt(variance);
            }
        }

        return votes > 0;
    }
}
