namespace Akin;

/// <summary>Characters that are each a run of columns. To plain time warping, a whole sequence is one character.</summary>
internal sealed class ColumnWord
{
    private ColumnWord(VectorSequence[] characters)
    {
        Characters = characters;
        Dimension = characters.Aggregate(0, (shared, character) => VectorSequence.CommonDimension(shared, character.Dimension));
        int[] widths = Array.ConvertAll(characters, character => character.Count);
        Summary = new WordSummary(widths, Array.ConvertAll(characters, Warp.Gap));
    }

    public VectorSequence[] Characters { get; }

    public int Dimension { get; }

    public WordSummary Summary { get; }

    public static ColumnWord Whole(VectorSequence sequence) => new(sequence.Count == 0 ? [] : [sequence]);

    public static ColumnWord Of(IReadOnlyList<VectorSequence> characters)
    {
        VectorSequence[] copy = [.. characters];
        int empty = Array.FindIndex(copy, character => character is not { Count: > 0 });
        return empty < 0
            ? new ColumnWord(copy)
            : throw new ArgumentException($"Character {empty + 1} is empty. Give it at least one vector.");
    }
}
