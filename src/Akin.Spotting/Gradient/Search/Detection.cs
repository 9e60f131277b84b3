namespace Akin.Spotting.Gradient;

/// <summary>A span that may be the word.</summary>
/// <param name="Page">The page's position in the index.</param>
/// <param name="Line">The line's number on the page.</param>
/// <param name="Span">The span.</param>
/// <param name="Distance">How unlike the word it is.</param>
internal sealed record Detection(int Page, int Line, LineSpan Span, float Distance)
{
    /// <summary>
    /// The cost of each row of the pattern, and its frame, counted from any origin. Null from the paper's matchers.
    /// </summary>
    public RowPath? Path { get; init; }

    /// <summary>Whether most of the shorter of the two lies within the other.</summary>
    public bool Overlaps(Detection other) =>
        (Page, Line) == (other.Page, other.Line)
        && 2 * (Math.Min(Span.To, other.Span.To) - Math.Max(Span.From, other.Span.From))
            > Math.Min(Span.Length, other.Span.Length);
}
