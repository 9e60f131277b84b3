namespace Akin.Spotting;

/// <summary>A passage that may be the word.</summary>
/// <param name="Page">The page's position in the index.</param>
/// <param name="Line">The line's number on the page.</param>
/// <param name="Passage">The passage.</param>
/// <param name="Distance">How unlike the word it is.</param>
internal sealed record Finding(int Page, int Line, Passage Passage, float Distance)
{
    /// <summary>
    /// What each row of the pattern paid, and its frame, counted from any origin. Null from the paper's matchers.
    /// </summary>
    public RowPath? Path { get; init; }

    /// <summary>Whether most of the shorter of the two lies within the other.</summary>
    public bool Overlaps(Finding other) =>
        (Page, Line) == (other.Page, other.Line)
        && 2 * (Math.Min(Passage.To, other.Passage.To) - Math.Max(Passage.From, other.Passage.From))
            > Math.Min(Passage.Length, other.Passage.Length);
}
