namespace Akin.Spotting.Neural;

/// <summary>Orders lines by recursive XY cuts: columns from left to right, and within each from top to bottom.</summary>
internal static class ReadingOrder
{
    public static List<DetectedLine> Sort(List<DetectedLine> lines)
    {
        static float Middle(DetectedLine line) => (line.Centre[0].Y + line.Centre[^1].Y) / 2;
        static (float, float) Across(DetectedLine line) => (line.Centre[0].X, line.Centre[^1].X);
        static (float, float) Down(DetectedLine line) =>
            (Middle(line) - (line.Measures.Height / 4), Middle(line) + (line.Measures.Height / 4));

        if (Split(lines, Across) is [_, _, ..] columns)
        {
            return [.. columns.SelectMany(Sort)];
        }

        // Rows that leave a gutter open stay together, or the columns under a heading would be read across.
        var blocks = new List<List<DetectedLine>>();
        foreach (List<DetectedLine> row in Split(lines, Down))
        {
            if (blocks is [.., var last] && Split(last, Across).Count > 1 && Split([.. last, .. row], Across).Count > 1)
            {
                last.AddRange(row);
            }
            else
            {
                blocks.Add(row);
            }
        }

        return blocks.Count > 1 ? [.. blocks.SelectMany(Sort)] : [.. lines.OrderBy(Middle)];
    }

    /// <summary>The groups between which there is a gap along an axis.</summary>
    private static List<List<DetectedLine>> Split(List<DetectedLine> lines, Func<DetectedLine, (float From, float To)> extent)
    {
        (List<List<DetectedLine>> groups, float end) = ([], float.NegativeInfinity);
        foreach (DetectedLine line in lines.OrderBy(line => extent(line).From))
        {
            if (extent(line).From > end)
            {
                groups.Add([]);
            }

            groups[^1].Add(line);
            end = Math.Max(end, extent(line).To);
        }

        return groups;
    }
}
