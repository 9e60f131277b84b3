namespace Akin.Reference;

/// <summary>One SIFT descriptor from its pixels, with angles, as Lowe defines it.</summary>
public static class LiteralSift
{
    /// <summary>The patch of 16 x 16 pixels whose top left cell is at a column and row of cells.</summary>
    public static double[] Describe(float[][] image, int column, int row, double leastContrast)
    {
        double[] bins = new double[128];
        for (int y = 1; y < image.Length - 1; y++)
        {
            for (int x = 1; x < image[0].Length - 1; x++)
            {
                (double across, double down) = (image[y][x + 1] - image[y][x - 1], image[y + 1][x] - image[y - 1][x]);
                double turn = Math.Atan2(down, across) / Math.Tau * 8;
                for (int bin = 0; bin < 128; bin++)
                {
                    (int cellX, int cellY) = (bin / 8 % 4, bin / 32);
                    double near = Tent(((x - 1.5) / 4) - column - cellX) * Tent(((y - 1.5) / 4) - row - cellY) / 16;
                    double window = Math.Exp(-(Math.Pow(cellX - 1.5, 2) + Math.Pow(cellY - 1.5, 2)) / (2 * 1.25 * 1.25));
                    bins[bin] += double.Hypot(across, down) * near * window * Tent(Math.IEEERemainder(turn - (bin % 8), 8));
                }
            }
        }

        double length = Length(bins);
        double[] clipped = Array.ConvertAll(bins, value => Math.Min(value, 0.2 * length));
        return length == 0
            ? bins
            : Array.ConvertAll(clipped, value => value / Length(clipped) * Math.Min(1, length / leastContrast));
    }

    private static double Tent(double offset) => Math.Max(0, 1 - Math.Abs(offset));

    private static double Length(double[] values) => Math.Sqrt(values.Sum(value => value * value));
}
