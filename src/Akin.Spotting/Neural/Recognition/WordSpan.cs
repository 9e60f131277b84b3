namespace Akin.Spotting.Neural;

/// <summary>The frames of a line from that of a word's first letter up to the one after its last.</summary>
internal readonly record struct WordSpan(int From, int To)
{
    public int Length => To - From;

    /// <summary>Whether most of the shorter of the two lies within the other.</summary>
    public bool Overlaps(WordSpan other) =>
        2 * (Math.Min(To, other.To) - Math.Max(From, other.From)) > Math.Min(Length, other.Length);
}
