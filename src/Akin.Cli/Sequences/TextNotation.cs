namespace Akin.Cli;

/// <summary>Text, each of whose Unicode scalar values is a symbol.</summary>
internal sealed class TextNotation(EditCosts costs, MetricSettings settings) : INotation<Symbols>
{
    // NFC composes up to four scalar values into one.
    public const int MostCharacters = 4;

    public int CharactersPerSymbol => MostCharacters;

    public Symbols Parse(string text, Role role)
    {
        Symbols sequence = text;
        return (role == Role.Source ? costs.FirstUnpricedSource(sequence) : costs.FirstUnpricedTarget(sequence)) is int symbol
            ? throw new FormatException(
                $"The symbol '{char.ConvertFromUtf32(symbol)}' (U+{symbol:X4}) has no cost in {settings.Costs}.")
            : sequence;
    }

    public int Length(Symbols sequence) => sequence.Count;

    public string Show(Symbols sequence, int position) => char.ConvertFromUtf32(sequence[position]);
}
