using System.Numerics;
using Akin.Imaging;

namespace Akin.Spotting.Neural;

/// <summary>Finds the lines of a scan of any resolution: at a guessed scale, then at the one that its lines ask for.</summary>
internal static class LineDetector
{
    // A page of so many pixels shows 12 to 80 lines at heights that the network copes with.
    private const double FirstPixels = 350_000;

    // Bounds time and memory. About 300 lines from top to bottom still fit.
    private const double MostPixels = 12e6;

    // In pixels. A sliver is widened to the network's least size, so its area alone would bound nothing.
    private const double LongestSide = 32_768;

    // Nothing is gained by more than doubling a scan.
    private const double LargestScale = 2;

    // A scale is kept if it is within this ratio of the one that its lines ask for.
    private const float Tolerance = 1.2f;
    private const int MostLooks = 3;

    // Where the first look finds nothing, the writing may be too small for it.
    private const float CloserLook = 2.2f;

    /// <summary>In reading order, and in the scan's pixels.</summary>
    /// <param name="scan">Dark writing on a light ground.</param>
    /// <param name="expectedHeight">About how high its lines are, if that is known.</param>
    public static List<DetectedLine> Find(GreyImage scan, float? expectedHeight = null)
    {
        double pixels = (double)scan.Width * scan.Height;
        double affordable = Math.Min(Math.Sqrt(MostPixels / pixels), LongestSide / Math.Max(scan.Width, scan.Height));
        float largest = (float)Math.Min(LargestScale, affordable);
        float guess = expectedHeight is float known ? LineNetwork.UsualHeight / known : (float)Math.Sqrt(FirstPixels / pixels);
        float scale = Math.Min(largest, guess);
        List<DetectedLine> lines = Look(scan, scale);
        for (int look = 1; look < MostLooks && (look == 1 || lines.Count > 0); look++)
        {
            float height = lines.Quantile(0.5f, line => line.Measures.Height, line => line.Length);
            float wanted = Math.Min(largest, lines.Count > 0 ? LineNetwork.UsualHeight / height : CloserLook * scale);
            if (wanted < scale * Tolerance && wanted > scale / Tolerance)
            {
                break;
            }

            scale = wanted;
            lines = Look(scan, scale);
        }

        return ReadingOrder.Sort(GutterSplitter.Apply(lines, scan));
    }

    private static List<DetectedLine> Look(GreyImage scan, float scale)
    {
        const int Step = LineNetwork.Granularity;
        int Side(int pixels) => Step * Math.Max(1, (int)MathF.Round(pixels * scale / Step));
        using LineMap map = PretrainedWeights.LineNetwork.Apply(scan, Side(scan.Width), Side(scan.Height));
        var toScan = new Vector2((float)scan.Width / map.Width, (float)scan.Height / map.Height);
        return LineTracer.Trace(map).ConvertAll(line => line.Scale(toScan));
    }
}
