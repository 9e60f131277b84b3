using System.Numerics;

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
            if (step < least && step <= Math.Max(1.5f, LargestStep * track.Height))
            {
                (nearest, least) = (track, step);
            }
        }

        return nearest;
    }

    private static List<Peak> Peaks(LineMap map, int x, float[] logOdds)
    {
        float Probability(int y) => y >= 0 && y < logOdds.Length ? 1 / (1 + MathF.Exp(-logOdds[y])) : 0;
        var peaks = new List<Peak>();
        for (int y = 0; y < logOdds.Length; y++)
        {
            if (logOdds[y] > FaintestRidge
                && (y == 0 || logOdds[y] > logOdds[y - 1]) && (y + 1 == logOdds.Length || logOdds[y] >= logOdds[y + 1]))
            {
                (float mass, float moment) = (0, 0);
                for (int offset = -2; offset <= 2; offset++)
                {
                    (mass, moment) = (mass + Probability(y + offset), moment + (offset * Probability(y + offset)));
                }

                peaks.Add(new Peak(x, y + 0.5f + (moment / mass), Probability(y), map.MeasuresAt(x, y)));
            }
        }

        return peaks;
    }

    private static bool IsLine(Track track) => track.Peaks.Count >= Math.Max(3, ShortestLine * track.Height)
        && track.Peaks.Average(peak => peak.Probability) >= LeastMeanProbability;

    private static DetectedLine Smooth(List<Peak> peaks)
    {
        float Mean(Func<LineMeasures, float> measure) =>
            peaks.Sum(peak => peak.Probability * measure(peak.Measures)) / peaks.Sum(peak => peak.Probability);
        var measures = new LineMeasures(Mean(each => each.Height), Mean(each => each.BaselineDrop), Mean(each => each.LetterWidth));
        (float left, float right) = (peaks[0].X, peaks[^1].X + 1);
        int steps = (int)((right - left) / (PointSpacing * measures.Height)) + 1;
        IEnumerable<float> columns = Enumerable.Range(0, steps + 1).Select(step => float.Lerp(left, right, (float)step / steps));
        return new DetectedLine([.. columns.Select(x => new Vector2(x, Fit(peaks, x, SmoothingReach * measures.Height)))], measures);
    }

    /// <summary>Local linear regression, which unlike a mean does not flatten the ends of a slanted line.</summary>
    private static float Fit(List<Peak> peaks, float x, float reach)
    {
        (double mass, double sumX, double sumY, double sumXX, double sumXY) = (0, 0, 0, 0, 0);
        foreach (Peak peak in peaks)
        {
            double offset = (peak.X + 0.5 - x) / reach;
            double weight = Math.Abs(offset) < 3 ? peak.Probability * Math.Exp(-offset * offset / 2) : 0;
            (mass, sumX, sumY) = (mass + weight, sumX + (weight * offset), sumY + (weight * peak.Y));
            (sumXX, sumXY) = (sumXX + (weight * offset * offset), sumXY + (weight * offset * peak.Y));
        }

        // A little is added to the variance, so that a very short line stays level.
        (double meanX, double meanY) = (sumX / mass, sumY / mass);
        double slope = ((sumXY / mass) - (meanX * meanY)) / ((sumXX / mass) - (meanX * meanX) + 0.1);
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
