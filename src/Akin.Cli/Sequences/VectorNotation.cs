using System.Globalization;
using System.Text.Json;

namespace Akin.Cli;

/// <summary>A JSON array of vectors. The first vector that it reads fixes the size of all the others.</summary>
internal sealed class VectorNotation : INotation<VectorSequence>
{
    private int _dimension;

    // A dozen numbers at full precision. Larger vectors come in sequences far shorter than the limit.
    public int CharactersPerSymbol => 256;

    public VectorSequence Parse(string text, Role role) =>
        Sequence(ReadJson<float[][]>(text, "a JSON array of vectors, such as [[0,1],[2,3]]"));

    public int Length(VectorSequence sequence) => sequence.Count;

    // Vectors are too long for a table, so they are shown by position.
    public string Show(VectorSequence sequence, int position) => position.ToString(CultureInfo.InvariantCulture);

    public static T ReadJson<T>(string text, string expected)
    {
        try
        {
            return JsonSerializer.Deserialize<T>(string.IsNullOrWhiteSpace(text) ? "[]" : text)
                ?? throw new FormatException($"This is not {expected}.");
        }
        catch (JsonException failure)
        {
            throw new FormatException(
                $"This is not {expected}. The fault is near character {failure.BytePositionInLine}.", failure);
        }
    }

    /// <param name="vectors">The vectors as they were read.</param>
    /// <param name="place">What to put before a message, to say where they stand.</param>
    public VectorSequence Sequence(float[][] vectors, string place = "")
    {
        try
        {
            var sequence = new VectorSequence(vectors);
            int earlier = Interlocked.CompareExchange(ref _dimension, sequence.Dimension, 0);
            VectorSequence.CommonDimension(sequence.Dimension, earlier);
            return sequence;
        }
        catch (ArgumentException refusal)
        {
            throw new FormatException(place + refusal.Message, refusal);
        }
    }
}
