using System.Globalization;
using System.Numerics;
using Akin.Imaging;
using Akin.Spotting;
using Akin.Spotting.Neural;

namespace Akin.Benchmarks;

/// <summary>How much of the transcribed lines of each manuscript the line finder covers, apart from all else.</summary>
internal static class LineCoverage
{
    // A line's axis is straight and its writing may bend, so a point counts if a found line's centre is within this many rows.
    private const float Reach = LineGeometry.Rows / 2f;
    private const int PointsPerLine = 50;

    public static void Print()
    {
        foreach (string book in Directory.GetDirectories(Workload.Locate("manuscripts")).Order(StringComparer.Ordinal))
        {
            IEnumerable<IGrouping<string, string>> pages = File.ReadLines(Path.Combine(book, "lines.tsv")).Skip(1)
                .Select(row => row.Split('\t')).GroupBy(cells => cells[0], cells => cells[1]);
            List<(float Length, double Share)> lines =
                [.. Batch.Map(pages, page => Cover(Path.Combine(book, "scans", page.Key), page), new()).SelectMany(page => page)];
            double covered = lines.Sum(line => line.Length * line.Share) / lines.Sum(line => line.Length);
            Console.WriteLine($"{Path.GetFileName(book),-12} {100 * covered:F1} % of the length of {lines.Count} lines");
        }
    }

    private static List<(float Length, double Share)> Cover(string scan, IEnumerable<string> axes)
    {
        LineGeometry[] found = [.. LineDetector.Find(Polarity.DarkOnLight(ImageReader.Read(scan))).Select(LineGeometry.Of)];
        bool IsCovered(Vector2 point) => Array.Exists(found, line => line.Find(point) is var place
            && place.X >= 0 && place.X <= line.Width && Math.Abs(place.Y - LineGeometry.CentreRow) <= Reach);
        return [.. axes.Select(axis =>
        {
            float[] ends = [.. axis.Split(' ', ',').Select(value => float.Parse(value, CultureInfo.InvariantCulture))];
            (Vector2 start, Vector2 end) = (new(ends[0], ends[1]), new(ends[2], ends[3]));
            IEnumerable<Vector2> points =
                Enumerable.Range(0, PointsPerLine).Select(i => Vector2.Lerp(start, end, (i + 0.5f) / PointsPerLine));
            return (Vector2.Distance(start, end), points.Average(point => IsCovered(point) ? 1.0 : 0));
        })];
    }
}
