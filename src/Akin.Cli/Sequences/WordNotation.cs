namespace Akin.Cli;

/// <summary>A JSON array of characters, each in the <see cref="VectorNotation"/>.</summary>
internal sealed class WordNotation : INotation<IReadOnlyList<VectorSequence>>
{
    private readonly VectorNotation _vectors = new();

    public int CharactersPerSymbol => _vectors.CharactersPerSymbol;

    public IReadOnlyList<VectorSequence> Parse(string text, Role role) => [.. VectorNotation
        .ReadJson<float[][][]>(text, "a JSON array of characters that are arrays of vectors, such as [[[0,1],[2,3]],[[4,5]]]")
        .Select((character, position) => character is [_, ..]
            ? _vectors.Sequence(character, $"Character {position + 1}: ")
            : throw new FormatException($"Character {position + 1} is empty. Give it at least one vector."))];

    public int Length(IReadOnlyList<VectorSequence> sequence) => sequence.Sum(_vectors.Length);

    public string Show(IReadOnlyList<VectorSequence> sequence, int position) => _vectors.Show(sequence[position], position);
}
