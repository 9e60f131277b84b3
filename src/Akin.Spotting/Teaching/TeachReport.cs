namespace Akin.Spotting;

/// <summary>What teaching did.</summary>
public sealed class TeachReport
{
    internal TeachReport(int learned, int lessons, IReadOnlyList<string> letters, IReadOnlyList<string> warnings) =>
        (Learned, Lessons, Letters, Warnings) = (learned, lessons, letters, warnings);

    /// <summary>How many of the given words and lines were found on their pages and learned from.</summary>
    public int Learned { get; }

    /// <summary>How many the index now keeps, earlier ones included.</summary>
    public int Lessons { get; }

    /// <summary>Every letter and sign that the index has been taught.</summary>
    public IReadOnlyList<string> Letters { get; }

    /// <summary>What was left out and why, in words for a user.</summary>
    public IReadOnlyList<string> Warnings { get; }
}
