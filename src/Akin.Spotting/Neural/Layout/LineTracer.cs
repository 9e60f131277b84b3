using System.Numerics;
using System.Runtime.InteropServices;

namespace Akin.Spotting.Neural;

/// <summary>
/// Follows the ridges of a <see cref="LineMap"/> from left to right. Each column gives a line one point, so two lines that
/// touch stay apart, as connected components would not.
/// </summary>
internal static class LineTracer
{
    // A ridge is followed down to these log odds, and is a line if its mean probability is at least the second.
    private const float FaintestRidge = -1;
    private const float LeastMeanProbability = 0.55f;

    // In line heights: the longest gap in a ridge, how far it may stray from its course, and the shortest line.
    private const float LongestGap = 0.6f;
    private const float LargestStep = 0.28f;
    private const float ShortestLine = 0.5f;

    // In line heights: how far along the line its centre is averaged, and the distance between the points that are kept.
    private const float SmoothingReach = 1.5f;
    private const float PointSpacing = 1;

    // Peaks that are so many reaches away have no weight. The variance gains a little, so that a very short line stays level.
    private const double KernelRadius = 3;
    private const double AddedVariance = 0.1;

    // In cells, however small the writing: how far a ridge may stray, and the shortest line.
    private const float AllowedStep = 1.5f;
    private const int FewestPeaks = 3;

    // In cells: a peak lies at the centre of the probability so far above and below it.
    private const int PeakReach = 2;

    // The share of a new point in the running position of a line.
    private const float Responsiveness = 0.4f;

    /// <summary>In the map's cells.</summary>
    public static List<DetectedLine> Trace(LineMap map)
    {
        (List<Track> all, List<Track> open) = ([], []);
        float[] logOdds = new float[map.Height];
        for (int x = 0; x < map.Width; x++)
        {
            open.RemoveAll(track => x - track.Peaks[^1].X > 1 + (LongestGap * track.Height));
            map.ReadColumn(x, logOdds);
            foreach (Peak peak in Peaks(map, x, logOdds).OrderByDescending(peak => peak.Probability))
            {
                if (Nearest(open, peak) is not { } track)
                {
                    open.Add(new Track(peak));
                    all.Add(open[^1]);
                }
                else if (track.Peaks[^1].X < x)
                {
                    track.Add(peak);
                }
            }
        }

        return [.. all.Where(IsLine).Select(track => Smooth(track.Peaks))];
    }

    private static Track? Nearest(List<Track> open, Peak peak)
    {
        (Track? nearest, float least) = (null, float.MaxValue);
        foreach (Track track in open)
        {
            float step = Math.Abs(track.Y - peak.Y);
            if (step < least && step <= Math.Max(AllowedStep, LargestStep * track.Height))
            {
                (nearest, least) = (track, step);
            }
        }

        return nearest;
    }

    private static List<Peak> Peaks(LineMap map, int x, float[] logOdds)
    {
        float Probability(int y) => y >= 0 && y < logOdds.Length ? 1 / (1 + MathF.Exp(-logOdds[y])) : 0;
        bool IsMaximum(int y) =>
            (y == 0 || logOdds[y] > logOdds[y - 1]) && (y + 1 == logOdds.Length || logOdds[y] >= logOdds[y + 1]);
        var peaks = new List<Peak>();
        for (int y = 0; y < logOdds.Length; y++)
        {
            if (logOdds[y] > FaintestRidge && IsMaximum(y))
            {
                (float mass, float moment) = (0, 0);
                for (int offset = -PeakReach; offset <= PeakReach; offset++)
                {
                    (mass, moment) = (mass + Probability(y + offset), moment + (offset * Probability(y + offset)));
                }

                peaks.Add(new Peak(x, y + 0.5f + (moment / mass), Probability(y), map.MeasuresAt(x, y)));
            }
        }

        return peaks;
    }

    private static bool IsLine(Track track) => track.Peaks.Count >= Math.Max(FewestPeaks, ShortestLine * track.Height)
        && track.Peaks.Average(peak => peak.Probability) >= LeastMeanProbability;

    private static DetectedLine Smooth(List<Peak> peaks)
    {
        LineMeasures measures = MeanMeasures(peaks);
        (float left, float right, float reach) = (peaks[0].X, peaks[^1].X + 1, SmoothingReach * measures.Height);
        int steps = (int)((right - left) / (PointSpacing * measures.Height)) + 1;
        var centre = new List<Vector2>();
        ReadOnlySpan<Peak> ahead = CollectionsMarshal.AsSpan(peaks);
        for (int step = 0; step <= steps; step++)
        {
            float x = float.Lerp(left, right, (float)step / steps);
            while (Offset(ahead[0], x, reach) <= -KernelRadius)
            {
                ahead = ahead[1..];
            }

            // A point in a long gap may have no peak in reach. The two ends always have one.
            if (Offset(ahead[0], x, reach) < KernelRadius)
            {
                centre.Add(new Vector2(x, Fit(ahead, x, reach)));
            }
        }

        return new DetectedLine([.. centre], measures);
    }

    private static LineMeasures MeanMeasures(List<Peak> peaks)
    {
        float total = peaks.Sum(peak => peak.Probability);
        float Mean(Func<LineMeasures, float> measure) => peaks.Sum(peak => peak.Probability * measure(peak.Measures)) / total;
        return new LineMeasures(Mean(each => each.Height), Mean(each => each.BaselineDrop), Mean(each => each.LetterWidth));
    }

    /// <summary>How many reaches a peak lies to the right of a place.</summary>
    private static double Offset(Peak peak, float x, float reach) => (peak.X + 0.5 - x) / reach;

    /// <summary>Local linear regression, which unlike a mean does not flatten the ends of a slanted line.</summary>
    private static float Fit(ReadOnlySpan<Peak> fromFirstInReach, float x, float reach)
    {
        (double mass, double sumX, double sumY, double sumXX, double sumXY) = (0, 0, 0, 0, 0);
        foreach (Peak peak in fromFirstInReach)
        {
            double offset = Offset(peak, x, reach);
            if (offset >= KernelRadius)
            {
                break;
            }

            double weight = peak.Probability * Math.Exp(-offset * offset / 2);
            (mass, sumX, sumY) = (mass + weight, sumX + (weight * offset), sumY + (weight * peak.Y));
            (sumXX, sumXY) = (sumXX + (weight * offset * offset), sumXY + (weight * offset * peak.Y));
        }

        (double meanX, double meanY) = (sumX / mass, sumY / mass);
        double slope = ((sumXY / mass) - (meanX * meanY)) / ((sumXX / mass) - (meanX * meanX) + AddedVariance);
        return (float)(meanY - (slope * meanX));
    }

    private readonly record struct Peak(int X, float Y, float Probability, LineMeasures Measures);

    private sealed class Track(Peak first)
    {
        public List<Peak> Peaks { get; } = [first];

        public float Y { get; private set; } = first.Y;

        public float Height { get; private set; } = first.Measures.Height;

        public void Add(Peak peak)
        {
            Peaks.Add(peak);
            (Y, Height) = (float.Lerp(Y, peak.Y, Responsiveness), float.Lerp(Height, peak.Measures.Height, Responsiveness));
        }
    }
}
