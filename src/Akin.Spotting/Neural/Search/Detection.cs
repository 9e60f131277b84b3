namespace Akin.Spotting.Neural;

/// <summary>Some frames of a line that may be the word.</summary>
/// <param name="Line">The line.</param>
/// <param name="Span">The frames.</param>
/// <param name="Distance">How unlike the word they are. Up to 1 they are taken for it.</param>
internal sealed record Detection(IndexedLine Line, WordSpan Span, float Distance)
{
    public bool Overlaps(Detection other) => Line == other.Line && Span.Overlaps(other.Span);

    /// <summary>Best first, and of those that overlap only the best.</summary>
    public static List<Detection> Rank(IEnumerable<Detection> detections)
    {
        var kept = new List<Detection>();
        foreach (IGrouping<IndexedLine, Detection> line in detections.OrderBy(each => each.Distance).GroupBy(each => each.Line))
        {
            int first = kept.Count;
            foreach (Detection detection in line)
            {
                if (kept.FindIndex(first, detection.Overlaps) < 0)
                {
                    kept.Add(detection);
                }
            }
        }

        return [.. kept.OrderBy(each => (each.Distance, each.Line.Page, each.Line.Number, each.Span.From))];
    }
}
