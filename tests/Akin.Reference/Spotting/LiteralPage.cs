namespace Akin.Reference;

/// <summary>The measurements on a page's pixels, straight from their definitions. Images are indexed [y, x].</summary>
public static class LiteralPage
{
    /// <summary>NICK's threshold with k = -0.15, over the 7 x 7 cells around the pixel's own.</summary>
    public static double NickThreshold(byte[,] image, int x, int y, int cell)
    {
        double[] window = [.. from v in Enumerable.Range(((y / cell) - 3) * cell, 7 * cell)
                              from u in Enumerable.Range(((x / cell) - 3) * cell, 7 * cell)
                              where v >= 0 && v < image.GetLength(0) && u >= 0 && u < image.GetLength(1)
                              select (double)image[v, u]];
        double mean = window.Average();
        double variance = window.Average(grey => (grey - mean) * (grey - mean));
        return mean - (0.15 * Math.Sqrt(variance + (mean * mean)));
    }

    /// <summary>
    /// A strip's frame: Sobel edges in 8 directions and 10 bands, over 4 columns, rooted and nearly normalised.
    /// </summary>
    public static double[] Frame(byte[,] strip, int frame)
    {
        double[] sums = new double[10 * 8];
        double[] columnWeights = [0.5, 1.5, 1.5, 0.5];
        for (int x = Math.Max(1, (2 * frame) - 1); x <= Math.Min(strip.GetLength(1) - 2, (2 * frame) + 2); x++)
        {
            for (int y = 1; y < 39; y++)
            {
                double across = Enumerable.Range(-1, 3).Sum(k => (2 - Math.Abs(k)) * (strip[y + k, x + 1] - strip[y + k, x - 1]));
                double down = Enumerable.Range(-1, 3).Sum(k => (2 - Math.Abs(k)) * (strip[y + 1, x + k] - strip[y - 1, x + k]));
                double place = Math.Clamp(((y + 0.5) / 4) - 0.5, 0, 8.999);
                for (int bin = 0; bin < sums.Length; bin++)
                {
                    double alike = Math.Max(0, Math.Cos(Math.Atan2(down, across) - (bin % 8 * Math.PI / 4)) - 0.7);
                    sums[bin] += double.Hypot(across, down) * alike
                        * Math.Max(0, 1 - Math.Abs(place - (bin / 8))) * columnWeights[x + 1 - (2 * frame)];
                }
            }
        }

        return [.. sums.Select(sum => Math.Sqrt(sum / (sums.Sum() + (20 * 20))))];
    }
}
