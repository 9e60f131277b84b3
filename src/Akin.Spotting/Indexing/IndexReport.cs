namespace Akin.Spotting;

/// <summary>What <see cref="BookIndex.Add(IEnumerable{string}, WorkOptions?)"/> did.</summary>
public sealed class IndexReport
{
    internal IndexReport(
        int indexed, int unchanged, int words, IReadOnlyList<string> blankPages, IReadOnlyList<string> warnings) =>
        (Indexed, Unchanged, Words, BlankPages, Warnings) = (indexed, unchanged, words, blankPages, warnings);

    /// <summary>How many pages were new or changed.</summary>
    public int Indexed { get; }

    /// <summary>How many of the given pages the index had already, under any name.</summary>
    public int Unchanged { get; }

    /// <summary>About how many words the new and changed pages hold.</summary>
    public int Words { get; }

    /// <summary>The names of the new and changed pages on which no text was found.</summary>
    public IReadOnlyList<string> BlankPages { get; }

    /// <summary>In words for a user: each scan that is a copy of another, and each lesson that no longer fits its page.</summary>
    public IReadOnlyList<string> Warnings { get; }
}
