namespace Akin;

/// <summary>Characters that are each a run of columns. To plain time warping, a whole sequence is one character.</summary>
internal sealed class Word
{
    private Word(VectorSequence[] characters)
    {
        Characters = characters;
        Dimension = characters.Aggregate(0, (shared, character) => VectorSequence.CommonDimension(shared, character.Dimension));
        Outline = new Outline(Array.ConvertAll(characters, character => character.Count), Array.ConvertAll(characters, Warp.Gap));
    }

    public VectorSequence[] Characters { get; }

    public int Dimension { get; }

    public Outline Outline { get; }

    public static Word Whole(VectorSequence sequence)
    {
        ArgumentNullException.ThrowIfNull(sequence);
        return new Word(sequence.Count == 0 ? [] : [sequence]);
    }

    public static Word Of(IReadOnlyList<VectorSequence> characters)
    {
        ArgumentNullException.ThrowIfNull(characters);
        VectorSequence[] copy = [.. characters];
        int empty = Array.FindIndex(copy, character => character is not { Count: > 0 });
        return empty < 0 ? new Word(copy) : throw new ArgumentException($"Character {empty + 1} is empty. Give it at least one vector.");
    }
}

/// <summary>What is left of a word without its columns.</summary>
/// <param name="Widths">The number of columns in each character.</param>
/// <param name="Gaps">What it costs to insert or delete each character.</param>
internal sealed record Outline(int[] Widths, double[] Gaps)
{
    /// <summary>The number of characters.</summary>
    public int Length => Widths.Length;

    public int Width { get; } = Widths.Sum();

    public double CheapestGap { get; } = Gaps.Length == 0 ? 0 : Gaps.Min();

    /// <summary>The distance from the empty word.</summary>
    public double MeanGap => Length == 0 ? 0 : Gaps.Average();
}
