namespace Akin.Spotting;

/// <summary>What <see cref="BookIndex.Add(IEnumerable{string}, WorkOptions?)"/> did.</summary>
public sealed class IndexReport
{
    internal IndexReport(int indexed, int unchanged, int words, IReadOnlyList<string> blankPages) =>
        (Indexed, Unchanged, Words, BlankPages) = (indexed, unchanged, words, blankPages);

    /// <summary>How many pages were new or changed.</summary>
    public int Indexed { get; }

    /// <summary>How many of the given pages the index had already.</summary>
    public int Unchanged { get; }

    /// <summary>About how many words the new and changed pages hold.</summary>
    public int Words { get; }

    /// <summary>The names of the new and changed pages on which no text was found.</summary>
    public IReadOnlyList<string> BlankPages { get; }
}
