namespace Akin.Spotting;

/// <summary>How a search compares, and how much it returns.</summary>
public sealed record SpotOptions
{
    /// <summary>The most hits to return. 50 by default.</summary>
    public int Top
    {
        get;
        init => field = value > 0 ? value : throw new ArgumentOutOfRangeException(nameof(Top), value, "Ask for at least 1 hit.");
    } = 50;

    /// <summary>How words are compared. <see cref="Matcher.Auto"/> by default.</summary>
    public Matcher Matcher
    {
        get;
        init => field = Enum.IsDefined(value)
            ? value
            : throw new ArgumentOutOfRangeException(nameof(Matcher), value, "There is no such matcher.");
    }

    /// <summary>Whether a typed word in lower case is found only in lower case. One with a capital is found as typed.</summary>
    public bool MatchCase { get; init; }

    /// <summary>Hits that a reader has marked as the word, oldest first. The search then uses them as examples too.</summary>
    internal IReadOnlyList<Region> Right { get; init; } = [];

    /// <summary>Hits that a reader has marked as another word. They are left out, and similar hits ranked lower.</summary>
    internal IReadOnlyList<Region> Wrong { get; init; } = [];

    /// <summary>Whether the prefilter is left out, to measure what it loses.</summary>
    internal bool IsExhaustive { get; init; }
}
